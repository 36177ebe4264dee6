package org.corrwatch.cli;

import java.io.IOException;
import java.lang.reflect.Member;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.calculator.ExplainAnswer;
import org.corrwatch.cli.internal.calculator.Grouping;
import org.corrwatch.cli.internal.rows.HeldRows;
import org.corrwatch.cli.internal.rows.RowBound;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.past.Explanation;
import org.corrwatch.past.Past;
import org.corrwatch.prometheus.internal.PrometheusClient;
import org.corrwatch.prometheus.internal.PrometheusTable;
import org.corrwatch.prometheus.internal.ReadPlan;
import org.corrwatch.prometheus.internal.ScrapeInterval;
import org.corrwatch.prometheus.internal.TimeOrSpan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The {@code explain} command. */
@Command(
    name = "explain",
    sortOptions = false,
    defaultValueProvider = ExplainCommand.FileOrServer.class,
    customSynopsis = {
      "corrwatch explain [OPTIONS] FILE --at=WHEN",
      "   or: corrwatch explain [OPTIONS] --prometheus=URL --query=Q --at=WHEN"
    },
    description = {
      "Rank what changed at a moment: levels, spreads and links.",
      "It compares up to 100 rows from the moment on, or those up to --to, with the rows before."
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch explain metrics.csv --at '2026-03-01 08:00' --report what.html",
      "  corrwatch explain metrics.csv --at 1001 --group '(.*)_[a-z]+'",
      "  corrwatch explain --prometheus localhost:9090 --query '{job=\"node\"}' --at 20m --group instance"
    })
final class ExplainCommand implements Callable<Integer> {
  private static final Duration USUAL_STEP = Duration.ofSeconds(15);

  /** The rows that are fetched before the moment, unless {@code --from} says otherwise. */
  private static final int ROWS_BEFORE = 1500;

  @Spec CommandSpec command;

  @Option(
      names = "--at",
      paramLabel = "WHEN",
      required = true,
      description =
          "When it began, or a little earlier: a time, a row number, or with --prometheus a span"
              + " ago, such as 20m.")
  String at;

  @Option(
      names = "--group",
      paramLabel = "REGEX|LABEL",
      description =
          "Also rank services or machines, named by the first group of a pattern in each"
              + " variable's name, or by a Prometheus label.")
  @Nullable String group;

  @Mixin PastOptions options;
  @Mixin ServerArguments server;
  @Mixin TableArguments input;

  /** Stands in for either source, which other commands require, so that one may be left out. */
  static final class FileOrServer implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      boolean source =
          !(argument instanceof OptionSpec option)
              || List.of("--prometheus", "--query").contains(option.longestName());
      return source ? "" : null;
    }
  }

  @Override
  public Integer call() throws IOException {
    ParseResult given = command.commandLine().getParseResult();
    boolean fromFile = given.hasMatchedPositional(0);
    UsageErrors.require(
        command,
        fromFile || (given.hasMatchedOption("--prometheus") && given.hasMatchedOption("--query")),
        "give a FILE, or --prometheus and --query");
    for (OptionSpec option : given.matchedOptions()) {
      Class<?> owner =
          option.userObject() instanceof Member it ? it.getDeclaringClass() : Main.class;
      String name = option.longestName();
      UsageErrors.require(
          command,
          name.equals("--step")
              || owner != (fromFile ? ServerArguments.class : TableArguments.class),
          name + (fromFile ? " does not go with a FILE" : " applies only with a FILE"));
    }
    String pattern = group;
    Grouping grouping =
        pattern == null ? null : UsageErrors.checked(command, () -> Grouping.of(pattern));
    if (fromFile) {
      RowBound moment = UsageErrors.checked(command, () -> RowBound.parse(at));
      options.protect(input.path());
      try (Table table = input.open(options.threads.workers())) {
        explain(table, moment, grouping, input.name(), input.title());
      }
    } else {
      askServer(grouping, UsageErrors.duration(command, given.matchedOptionValue("--step", null)));
    }
    return 0;
  }

  private void askServer(@Nullable Grouping grouping, @Nullable Duration step) throws IOException {
    options.protect(null);
    Consumer<String> log = Streams.of(command)::note;
    TimeOrSpan when = UsageErrors.checked(command, () -> TimeOrSpan.parse(at));
    long moment = when.relative() ? System.currentTimeMillis() - when.millis() : when.millis();
    UsageErrors.require(
        command, moment < System.currentTimeMillis(), "--at " + at + " is not in the past");
    PrometheusClient client = server.client(log);
    ReadPlan plan =
        plan(
            moment,
            step == null ? ScrapeInterval.choose(client, plan(moment, USUAL_STEP), log) : step);
    try (Table table = PrometheusTable.open(client, plan, Detector.builder().settings(), log)) {
      String queries = plan.describeQueries();
      RowBound bound = RowBound.parse(Instant.ofEpochMilli(moment).toString());
      explain(table, bound, grouping, queries + " at " + client.url(), queries);
    }
  }

  private ReadPlan plan(long moment, Duration step) throws InputException {
    RowBound from = options.filter.from();
    RowBound to = options.filter.to();
    UsageErrors.require(
        command,
        (from == null || from.isTime()) && (to == null || to.isTime()),
        "with --prometheus, --from and --to take times");
    long last =
        to == null
            ? moment + Past.USUAL_AFTER * step.toMillis()
            : to.end(ZoneOffset.UTC).toEpochMilli();
    long first =
        from == null
            ? moment - ROWS_BEFORE * step.toMillis()
            : from.start(ZoneOffset.UTC).toEpochMilli();
    // The newest rows are waited for, but none that lie in the future.
    TimeOrSpan until =
        last < System.currentTimeMillis() ? new TimeOrSpan(last, false) : new TimeOrSpan(0, true);
    return server.plan(step, new TimeOrSpan(first, false), until, null, null);
  }

  private void explain(
      Table table, RowBound moment, @Nullable Grouping grouping, String name, String title)
      throws IOException {
    RowFilter.checkKind(moment, table, name);
    HeldRows rows = options.rows;
    boolean bounded = options.filter.to() != null;
    // A moment that is too early is refused with the whole span, so then the reading goes on.
    options.read(
        table,
        name,
        () ->
            bounded
                || !rows.reaches(rows.size() - Past.USUAL_AFTER, moment)
                || rows.reaches(Past.FEWEST_BEFORE - 1, moment));
    int before =
        (int) IntStream.range(0, rows.size()).filter(t -> !rows.reaches(t, moment)).count();
    if (before < Past.FEWEST_BEFORE || rows.size() - before < Past.FEWEST_AFTER) {
      throw options.tooFew(
          name,
          "explain needs %d rows before the moment and %d from it on, and --at %s leaves %d and %d"
              .formatted(Past.FEWEST_BEFORE, Past.FEWEST_AFTER, at, before, rows.size() - before));
    }
    if (grouping != null) {
      grouping.check(rows.names());
    }
    Explanation explanation = options.past().explain(before + 1, rows.size());
    options.write(new ExplainAnswer(rows, before, explanation, grouping), title);
  }
}
