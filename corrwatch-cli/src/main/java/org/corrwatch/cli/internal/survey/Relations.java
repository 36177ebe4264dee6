package org.corrwatch.cli.internal.survey;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.pair.TimeScales;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The time scales at which the start of a table shows links between its variables.
 *
 * @param rows how many of the first rows were looked at
 * @param variables how many of the first variables were
 * @param links by the rows in a mean, the links that show at that scale and at no finer one
 */
record Relations(int rows, int variables, Map<Integer, List<TimeScales.Tie>> links) {
  /** So many links of each scale are named in words. */
  private static final int NAMED = 5;

  /** Keeps as much of a table's start as can be looked at in a moment. */
  static final class Start {
    private static final int MOST_VARIABLES = 1000;

    /** The search makes several copies of the rows, and the reader needs room too. */
    private static final int HEAP_SHARES = 16;

    /** With more, the search gains more from all threads than from an early start. */
    private static final int FEW_VARIABLES = 300;

    /** Fewer rows than the detector ever learns from say nothing. */
    private static final int FEWEST_ROWS = 100;

    private final List<double[]> rows = new ArrayList<>();
    private final int variables;
    private @Nullable CompletableFuture<Relations> early;

    Start(int width) {
      long room = Limits.heap() / HEAP_SHARES / Double.BYTES / TimeScales.ENOUGH_ROWS;
      variables = (int) Math.min(Math.min(width, MOST_VARIABLES), Math.max(2, room));
    }

    /**
     * Once it has rows enough and most are yet to come, it looks at them on a thread of its own, if
     * there may be one.
     */
    void add(Table table, Workers workers) {
      if (rows.size() < TimeScales.ENOUGH_ROWS) {
        rows.add(Arrays.copyOf(table.values(), variables));
      } else if (early == null
          && workers.threads() > 1
          && variables <= FEW_VARIABLES
          && table.progress() < 0.5) {
        early = CompletableFuture.supplyAsync(() -> search(Workers.single()));
      }
    }

    Relations relations(Workers workers) {
      return early != null ? early.join() : search(workers);
    }

    private Relations search(Workers workers) {
      return new Relations(
          rows.size(),
          variables,
          rows.size() < FEWEST_ROWS ? Map.of() : TimeScales.links(rows, workers));
    }
  }

  /**
   * Returns a sentence for each scale that has links, and their names, given the time between rows.
   */
  List<String> sentences(@Nullable Duration step, List<String> names) {
    List<String> lines = new ArrayList<>();
    links.forEach(
        (scale, ties) -> {
          int count = ties.size();
          if (count > 0) {
            lines.add(
                Words.plural(count, lines.isEmpty() ? "link" : "more link")
                    + (count == 1 ? " shows" : " show")
                    + (scale == 1
                        ? " in the moves from row to row"
                        : " only in " + Phrases.scale(scale, step))
                    + (count > NAMED ? ". The closest:" : ":"));
            for (TimeScales.Tie tie : ties.subList(0, Math.min(NAMED, count))) {
              lines.add("  " + Words.list(List.of(names.get(tie.a()), names.get(tie.b())), 2));
            }
          }
        });
    if (lines.isEmpty()) {
      lines.add(
          links.isEmpty()
              ? "There are too few rows to tell."
              : "None shows. A link that appears later is still found.");
    }
    if (!links.isEmpty() && rows < TimeScales.ENOUGH_ROWS) {
      lines.add(
          "Slower ones may take " + Words.plural(TimeScales.ENOUGH_ROWS, "row") + " to show.");
    }
    return lines;
  }
}
