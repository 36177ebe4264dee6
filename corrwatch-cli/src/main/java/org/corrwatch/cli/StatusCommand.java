package org.corrwatch.cli;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.corrwatch.Detector;
import org.corrwatch.Fields;
import org.corrwatch.Incident;
import org.corrwatch.Pause;
import org.corrwatch.Status;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows what a state holds. */
@Command(
    name = "status",
    sortOptions = false,
    description = {
      "Show a state's incidents, marks, pauses and what it has learned.",
      "Each comes with the command that answers it or takes it back.",
      ""
    },
    footer = {"", "Example:", "  corrwatch status --state run.state"})
final class StatusCommand implements Callable<Integer> {
  private static final int MOST_NAMES = 4;

  private enum Layout {
    TEXT,
    JSONL
  }

  @Mixin StateArguments state;

  @Option(
      names = "--format",
      paramLabel = "text|jsonl",
      description = "In JSON Lines, a status object for each unit (default: text).")
  Layout format = Layout.TEXT;

  @Override
  public Integer call() throws IOException {
    StateFile.Content content = state.read();
    TimeStyle times = content.progress().times();
    Streams streams = Streams.of(state.command);
    for (Unit unit : state.choose(Unit.of(content, List.of()))) {
      if (format == Layout.TEXT) {
        lines(unit, times).stream().map(Words::printable).forEach(streams.text()::println);
      } else {
        writeJson(unit, Objects.requireNonNullElse(times, TimeStyle.UTC), streams);
      }
    }
    int waiting = content.progress().outbox().size();
    if (waiting > 0) {
      streams.note("The webhook has yet to take " + Words.plural(waiting, "message") + ".");
    }
    return 0;
  }

  private static void writeJson(Unit unit, TimeStyle times, Streams streams) throws IOException {
    Detector detector = unit.detector();
    Fields fields =
        Fields.NONE
            .with("type", "status")
            .with("unit", unit.name())
            .with("row", detector.rows())
            .with("time", detector.lastTime())
            .with("training", detector.training())
            .with(Fields.of(detector.status()));
    streams.text().print(EventJson.text(fields, times) + "\n");
  }

  private List<String> lines(Unit unit, @Nullable TimeStyle times) {
    Detector detector = unit.detector();
    Status status = detector.status();
    String mark = state.commandLine("mark", unit.name()) + " --incident ";
    List<String> lines = new ArrayList<>();
    lines.add(
        (unit.name() == null ? "" : unit.name() + ": ")
            + (detector.training()
                ? "Still learning"
                : "Watching " + Words.plural(detector.watchedVariables(), "variable"))
            + ", up to "
            + when(detector.rows(), detector.lastTime(), times)
            + "."
            + (status.incidents().isEmpty() ? " No incident is open." : ""));
    for (Incident incident : status.incidents()) {
      boolean accepted = incident.status() == Incident.Status.ACCEPTED;
      lines.add(describe(incident, accepted ? "accepted, for having lasted" : "open", times));
      if (status.marks().stream()
          .noneMatch(each -> each.incident().incident() == incident.incident())) {
        lines.add(
            (accepted ? "  If it is a fault: " : "  If it is harmless: ")
                + mark
                + incident.incident()
                + (accepted ? " --as fault" : " --as normal"));
      }
    }
    for (Status.Mark each : status.marks()) {
      lines.add(describe(each.incident(), "marked as " + Words.of(each.verdict()), times));
      lines.add("  To take that back: " + mark + each.incident().incident() + " --undo");
    }
    for (Status.Paused each : status.pauses()) {
      lines.add(describe(each, times));
      lines.add(
          "  To take that back: "
              + state.commandLine("pause", unit.name())
              + " --undo "
              + each.number());
    }
    for (Status.Learned each : status.learned()) {
      lines.add("Learned: " + each.message());
      if (each.incident() > 0) {
        lines.add("  To have it reported again: " + mark + each.incident() + " --as fault");
      }
    }
    return lines;
  }

  private static String describe(Incident incident, String condition, @Nullable TimeStyle times) {
    return "Incident %d is %s. It began at %s, is of %s severity, and is about %s."
        .formatted(
            incident.incident(),
            condition,
            when(incident.onsetRow(), incident.onsetTime(), times),
            Words.of(incident.severity()),
            Words.list(incident.variables(), MOST_NAMES));
  }

  static String describe(Status.Paused paused, @Nullable TimeStyle times) {
    Pause pause = paused.pause();
    boolean begins = pause.fromRow() != null || pause.fromTime() != null;
    return "Pause "
        + paused.number()
        + " leaves "
        + (pause.variables().isEmpty()
            ? "all variables"
            : Words.list(pause.variables(), MOST_NAMES))
        + " alone"
        + (begins ? " from " + when(pause.fromRow(), pause.fromTime(), times) : "")
        + " until "
        + when(pause.toRow(), pause.toTime(), times)
        + ".";
  }

  private static String when(
      @Nullable Long row, @Nullable Instant time, @Nullable TimeStyle times) {
    return time == null || times == null
        ? "row " + row
        : times.format(time.truncatedTo(ChronoUnit.SECONDS));
  }
}
