package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.cli.internal.webhook.Webhook;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.options.DetectorOptions;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a command that runs a detector over a source of rows, and the run itself. */
@Command(sortOptions = false)
final class RunOptions {
  private static final int FOUND = 3;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Mixin DetectorOptions detector;

  @Mixin RowFilter filter;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), jsonl or csv.")
  EventOutput.Format format = EventOutput.Format.TEXT;

  @Mixin OutputOption output;

  @Option(names = "--report", paramLabel = "F.html", description = "Also write a page with charts.")
  @Nullable Path report;

  @Option(
      names = "--state",
      paramLabel = "F",
      description = "Save progress in this file, and resume from it if it exists.")
  @Nullable Path state;

  @Option(names = "--trace", description = "Also report every batch.")
  boolean trace;

  @Option(
      names = "--coverage",
      description = "At the end, say for each variable what could be seen.")
  boolean coverage;

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "Watch a fleet: one detector for each value of this column or label.")
  @Nullable String by;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "POST the news of high incidents as JSON. Keep the address in a --config file.")
  @Nullable String webhook;

  @Mixin ExitStatus exit;

  @Mixin Freshness freshness;

  @Mixin ThreadsOption threads;

  @Mixin ConfigFile config;

  /** Runs until the rows end or a signal comes, and returns the exit status. */
  int execute(RowSource source, List<RunListener> extra) throws IOException {
    Workers workers = threads.workers();
    UsageErrors.require(
        command,
        detector.builderWithoutSpans().settings().departures() || !exit.onDeparture,
        "--fail-on-departure needs --departures, which is off here");
    new FileRoles(command)
        .reads("the input", source.file())
        .reads("the baseline", detector.baseline.file())
        .writes("--state", state)
        .writes("--output", output.file())
        .writes("--report", report);
    List<RunListener> listeners = new ArrayList<>(extra);
    listeners.add(exit);
    if (report != null && extra.stream().noneMatch(ReportListener.class::isInstance)) {
      listeners.add(reportOf(source.title(), source.file(), false));
    }
    if (state != null && !Files.exists(state)) {
      Files.deleteIfExists(StateFile.chartsOf(state)); // those of an earlier state of that name
    }
    boolean batches = trace || listeners.stream().anyMatch(RunListener::needsBatches);
    Commands local = commands(source.file(), state);
    Commands offered =
        source.question() == null ? local : new Commands(source.question(), local.state());
    Streams streams = Streams.of(command);
    try (Checkpoint checkpoint = state == null ? null : new Checkpoint(state, source, filter);
        EventOutput events = new EventOutput(streams, output, format, trace, coverage, offered)) {
      Pace pace = checkpoint == null ? new Pace() : checkpoint.pace();
      Queue<String> outbox =
          checkpoint == null ? new ConcurrentLinkedQueue<>() : checkpoint.outbox();

      listeners.add(
          new Announcer(
              output.file() == null ? null : events::announce,
              webhook == null ? null : outbox,
              pace,
              commands(null, state)));
      Run run = new Run(source, filter, checkpoint, events, listeners, freshness, pace);
      RunSetup setup = new RunSetup(source, detector, filter, checkpoint, workers);
      Duration patience =
          Duration.ofSeconds(state == null && report == null && webhook == null ? 2 : 60);
      Webhook sender = webhook == null ? null : new Webhook(webhook, outbox, streams::note);
      try (sender) {
        new RunDriver(run).drive(() -> setup.open(batches), patience);
      }
      run.settle();
      if (!outbox.isEmpty()) {
        String left = "webhook has not taken " + Words.plural(outbox.size(), "message") + ". ";
        if (checkpoint == null) {
          throw new IOException(
              "the " + left + "With --state, the next run would send what is left.");
        }
        events.aside("The " + left + "The next run with --webhook sends what is left.");
      }
      String stale = freshness.complaint();
      if (stale != null) {
        events.aside(stale);
      }
      return exit.fails() || stale != null ? FOUND : 0;
    }
  }

  /** Returns what draws the report. It gets passed around, so its commands show no directory. */
  ReportListener reportOf(String title, @Nullable Path input, boolean served) throws IOException {
    Commands commands =
        commands(
            input == null ? null : input.getFileName(), state == null ? null : state.getFileName());
    Path charts = state == null ? null : StateFile.chartsOf(state);
    return new ReportListener(title, commands, report, charts, served, Streams.of(command)::note);
  }

  private Commands commands(@Nullable Path input, @Nullable Path state) {
    boolean rereadable = input != null && !input.toString().equals("-");
    return new Commands(
        rereadable ? Commands.quoted(String.valueOf(input)) + readingOptions() : null,
        state == null ? null : state.toString());
  }

  /** Returns the options that were given for reading the table, so that it is read alike again. */
  private String readingOptions() {
    StringBuilder words = new StringBuilder();
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof TableArguments) {
        for (OptionSpec option : mixin.options()) {
          for (String value : option.originalStringValues()) {
            words.append(' ').append(option.longestName());
            words.append(option.arity().max() == 0 ? "" : "=" + Commands.quoted(value));
          }
        }
      }
    }
    return words.toString();
  }
}
