package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.corrwatch.cli.internal.calculator.AnswerFormat;
import org.corrwatch.cli.internal.calculator.PastAnswer;
import org.corrwatch.cli.internal.rows.HeldRows;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.past.Past;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What {@code explain} and {@code regimes} share: which rows to hold, and where the answer goes.
 */
final class PastOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv",
      description = "The form of the answer (default: text).")
  AnswerFormat format = AnswerFormat.TEXT;

  @Option(names = "--report", paramLabel = "F.html", description = "Also write a page of pictures.")
  @Nullable Path report;

  @Mixin OutputOption output;
  @Mixin RowFilter filter;
  @Mixin ThreadsOption threads;

  final HeldRows rows = new HeldRows();

  /**
   * Refuses outputs that would replace the input, if it is a file, or any other file of the
   * command.
   */
  void protect(@Nullable Path input) throws IOException {
    new FileRoles(command)
        .reads("the input", input)
        .writes("--output", output.file())
        .writes("--report", report);
  }

  /** Holds a table's rows for as long as {@code more} says, and passes on what was guessed. */
  void read(Table table, String name, BooleanSupplier more) throws IOException {
    filter.check(table, name);
    ProgressLine progress = new ProgressLine(Streams.of(command));
    try {
      rows.read(
          table,
          filter,
          () -> {
            progress.update(table);
            progress.draw();
            return more.getAsBoolean();
          });
    } finally {
      progress.erase();
    }
    table.takeNotices().forEach(Streams.of(command)::note);
  }

  /** Returns a refusal that says what is needed, and which rows there are. */
  InputException tooFew(String name, String need) {
    String chosen = filter.isSet() ? "With " + filter.describe() + ", " : "";
    return new InputException(need + ". " + chosen + name + " has " + rows.span() + ".");
  }

  Past past() {
    ProgressLine progress = new ProgressLine(Streams.of(command));
    return Past.of(rows.names(), rows.values())
        .withWorkers(threads.workers())
        .withProgress(done -> progress.working(done, "comparing all pairs"));
  }

  /** Writes the answer, and its page under a title that shows no directory. */
  void write(PastAnswer answer, String title) throws IOException {
    try (OutputStream out = output.open()) {
      answer.write(format, out);
    }
    if (report != null) {
      answer.page(title).write(report);
    }
  }
}
