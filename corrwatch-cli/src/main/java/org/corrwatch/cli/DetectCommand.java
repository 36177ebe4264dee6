package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Watches a table. */
@Command(
    name = "detect",
    sortOptions = false,
    description = {
      "Watch a table for changes of correlation.",
      "Learns what is normal from the first rows. Then says when correlations change, since when,"
          + " and between which variables. Most files need no options.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch detect examples/sensors.csv",
      "  corrwatch detect prices.csv --arl 10000 --report report.html",
      "  corrwatch detect growing.csv --state run.state --format jsonl --output events.jsonl",
      "  tail -n +1 -f growing.csv | corrwatch detect -"
    })
final class DetectCommand implements Callable<Integer>, RowSource {
  @Mixin RunOptions run;

  @Mixin TableArguments table;

  @Override
  public Integer call() throws IOException {
    table.splitBy(run.by);
    return run.execute(this, List.of());
  }

  @Override
  public String name() {
    return table.name();
  }

  @Override
  public String title() throws IOException {
    return table.title();
  }

  @Override
  public boolean isLive() {
    return false;
  }

  @Override
  public Table open(@Nullable Instant resumeAfter, Workers workers) throws IOException {
    return table.open(workers, run.state != null);
  }

  @Override
  public @Nullable String by() {
    return run.by;
  }

  @Override
  public List<String> shape() throws IOException {
    table.options(); // refuses a step that cannot be read
    List<String> shape = new ArrayList<>(RowSource.super.shape());
    String step = run.command.findOption("--step").getValue();
    if (step != null) {
      shape.add("--step " + Durations.format(Durations.parse(step)));
    }
    return shape;
  }

  @Override
  public Path file() throws IOException {
    return table.path();
  }
}
