package org.corrwatch.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.corrwatch.Pause;
import org.corrwatch.Status;
import org.corrwatch.cli.internal.rows.RowBound;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tells a state of planned work. */
@Command(
    name = "pause",
    sortOptions = false,
    description = {
      "Leave variables alone for a while, as during planned work.",
      "They are neither reported nor learned from. The others stay watched.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch pause --state run.state --variables '*web-3*' --for 2h",
      "  corrwatch pause --state run.state --from 2026-03-09T06:00 --to 2026-03-10",
      "  corrwatch pause --state run.state --undo 1"
    })
final class PauseCommand implements Callable<Integer>, Instruction {
  @Mixin StateArguments state;

  @Option(
      names = "--variables",
      paramLabel = "GLOB",
      description = "Names, with * and ? as wildcards. May be repeated (default: all).")
  List<String> variables = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description = "The first time or row (default: the next row).")
  @Nullable RowBound from;

  @Option(names = "--to", paramLabel = "WHEN", description = "The last time, day or row.")
  @Nullable RowBound to;

  @Option(
      names = "--for",
      paramLabel = "SPAN",
      description = "In place of --to: so long after the time of --from, or after now.")
  @Nullable Duration span;

  @Option(names = "--undo", paramLabel = "N", description = "Take back the pause of this number.")
  @Nullable Integer undo;

  @Override
  public Integer call() throws IOException {
    UsageErrors.onlyIf(
        state.command, undo == null, "a new pause", "--variables", "--from", "--to", "--for");
    UsageErrors.require(
        state.command, undo != null || (to == null) != (span == null), "give either --to or --for");
    UsageErrors.require(
        state.command,
        span == null || from == null || from.isTime(),
        "--for needs a time as --from");
    state.send(this);
    return 0;
  }

  @Override
  public String applyTo(List<Unit> units, @Nullable TimeStyle times) throws InputException {
    List<Unit> chosen = state.choose(units);
    if (undo != null) {
      return takeBack(chosen, undo);
    }
    List<String> lines = new ArrayList<>();
    String refusal = "";
    for (Unit unit : chosen) {
      try {
        Pause pause = pause(times);
        int number = unit.detector().pause(pause);
        lines.add(
            (unit.name() == null ? "" : unit.name() + ": ")
                + StatusCommand.describe(new Status.Paused(number, pause), times));
        lines.add(
            "To take that back: " + state.commandLine("pause", unit.name()) + " --undo " + number);
      } catch (IllegalArgumentException e) {
        // In a fleet, some units may lack the variables.
        refusal = String.valueOf(e.getMessage());
      }
    }
    if (lines.isEmpty()) {
      throw new InputException(refusal + ". Nothing is paused.");
    }
    return String.join("\n", lines);
  }

  private Pause pause(@Nullable TimeStyle times) throws InputException {
    if (times == null
        && (span != null || (from != null && from.isTime()) || (to != null && to.isTime()))) {
      throw new InputException(
          "the rows of " + state.file + " have no times. Give row numbers to --from and --to.");
    }
    ZoneOffset offset = times == null ? null : times.offset();
    ZoneOffset clock = Objects.requireNonNullElse(offset, ZoneOffset.UTC);
    Instant first = from == null || !from.isTime() ? null : from.start(clock);
    Instant last = to == null || !to.isTime() ? null : to.end(clock);
    if (span != null) {
      Instant now =
          LocalDateTime.now(offset == null ? ZoneId.systemDefault() : offset)
              .withNano(0)
              .toInstant(clock);
      last = Objects.requireNonNullElse(first, now).plus(span);
    }
    return new Pause(variables, row(from), first, row(to), last);
  }

  private static @Nullable Long row(@Nullable RowBound bound) {
    return bound == null || bound.isTime() ? null : bound.row();
  }

  /** Units number their own pauses, so one that was given to all is known by what it says. */
  private String takeBack(List<Unit> units, int number) throws InputException {
    List<Pause> meant =
        units.stream()
            .flatMap(unit -> unit.detector().status().pauses().stream())
            .filter(paused -> paused.number() == number)
            .map(Status.Paused::pause)
            .distinct()
            .toList();
    if (meant.size() != 1) {
      throw new InputException(
          meant.isEmpty()
              ? "there is no pause "
                  + number
                  + ", or it has ended. See '"
                  + state.commandLine("status", state.unit)
                  + "'."
              : "the units have different pauses of that number, so give --unit.");
    }
    for (Unit unit : units) {
      unit.detector().status().pauses().stream()
          .filter(paused -> meant.contains(paused.pause()))
          .forEach(paused -> unit.detector().unpause(paused.number()));
    }
    return "Pause " + number + " is taken back.";
  }
}
