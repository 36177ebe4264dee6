package org.corrwatch.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.files.AtomicFile;
import org.corrwatch.io.internal.text.Reasons;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Learns a baseline and writes it to a file. */
@Command(
    name = "fit",
    sortOptions = false,
    description = {
      "Learn a baseline from a file that shows normal behaviour.",
      "With it, detect and watch need no training, and watch from their first row.",
      ""
    },
    footer = {
      "",
      "Example:",
      "  corrwatch fit good-week.csv --output plant.baseline",
      "  corrwatch detect today.csv --baseline plant.baseline"
    })
final class FitCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F",
      description = "The baseline file to write.")
  Path output;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Rows in a batch, at least 4 (default: 10).")
  @Nullable Integer batch;

  // Taken so that one set of options can go to both fit and detect.
  @Option(
      names = {"--k", "--method", "--arl"},
      hidden = true)
  List<String> forDetect = new ArrayList<>();

  @Mixin RowFilter filter;

  @Mixin ThreadsOption threads;

  @Mixin ConfigFile config;

  @Mixin TableArguments table;

  @Override
  public Integer call() throws IOException {
    Streams streams = Streams.of(command);
    Detector.Builder builder = builder();
    UsageErrors.require(
        command,
        !output.toString().equals("-") && (!Files.exists(output) || Files.isRegularFile(output)),
        "--output must name an ordinary file, not " + output);
    new FileRoles(command).reads("the input", table.path()).writes("--output", output);
    if (!forDetect.isEmpty()) {
      streams.note("A baseline serves any --k, --method and --arl. Give them to detect.");
    }
    Baseline baseline = fit(builder, streams);
    write(baseline);
    List<String> constant = baseline.constantVariables();
    if (!constant.isEmpty()) {
      streams.note("Constant, and so left out: " + Words.list(constant, 5) + ".");
    }
    streams
        .text()
        .println(
            "Learned what is normal from "
                + Words.plural(baseline.rows(), "row")
                + " of "
                + Words.plural(baseline.variables().size(), "variable")
                + ". To use it:");
    streams
        .text()
        .println("  corrwatch detect FILE --baseline " + Words.printable(output.toString()));
    return 0;
  }

  private Detector.Builder builder() {
    Detector.Builder builder = Detector.builder().workers(threads.workers());
    Integer size = batch;
    if (size != null) {
      UsageErrors.checked(command, () -> builder.batchSize(size).settings());
    }
    return builder;
  }

  private Baseline fit(Detector.Builder builder, Streams streams) throws IOException {
    ProgressLine progress = new ProgressLine(streams);
    try (Table rows = table.open(threads.workers())) {
      filter.check(rows, table.name());
      Baseline.Fitter fitter =
          builder.variables(rows.variables()).progress(progress::learning).fitter();
      long count = 0;
      long given = 0;
      boolean inGap = false;
      // From each of the fitter's rows on, how many more the file has had.
      NavigableMap<Long, Long> passed = new TreeMap<>(Map.of(0L, 0L));
      for (long row = 1; rows.next() && !filter.isPast(row, rows); row++) {
        boolean wanted = !filter.passesOver(row, rows);
        if (wanted) {
          if (inGap) {
            // One missing row keeps the step across an ignored stretch from counting as a move.
            double[] missing = new double[rows.values().length];
            Arrays.fill(missing, Double.NaN);
            fitter.add(missing);
            given++;
          }
          fitter.add(rows.time(), rows.values());
          count++;
          given++;
          if (inGap || count == 1) {
            passed.put(given, row - given);
          }
        }
        inGap = !wanted && count > 0;
        progress.update(rows);
        progress.draw();
      }
      progress.erase();
      rows.takeNotices().forEach(streams::note);
      int least = Settings.MIN_TRAINING_BATCHES * builder.settings().batchSize();
      if (count < least) {
        throw new InputException(
            table.name()
                + " has "
                + Words.plural(count, "row")
                + (filter.isSet() ? " with " + filter.describe() : "")
                + ", and at least "
                + Words.count(least)
                + " are needed to learn from. Give more rows or a smaller --batch.");
      }
      for (Event.Notice change : fitter.changes()) {
        long row =
            change.row() + Objects.requireNonNull(passed.floorEntry(change.row())).getValue();
        streams.note(change.message().replace("row " + change.row(), "row " + row));
      }
      return fitter.fit();
    } catch (IllegalArgumentException e) {
      throw new InputException(table.name() + ": " + e.getMessage(), e);
    } finally {
      progress.erase();
    }
  }

  private void write(Baseline baseline) throws IOException {
    try {
      AtomicFile.replacePrivately(
          output,
          channel -> {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            baseline.write(out);
            out.flush();
          });
    } catch (IOException e) {
      throw new IOException("cannot write to " + output + ": " + Reasons.of(e), e);
    }
  }
}
