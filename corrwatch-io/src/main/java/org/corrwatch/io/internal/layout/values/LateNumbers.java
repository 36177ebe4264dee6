package org.corrwatch.io.internal.layout.values;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.spelling.Numbers;

/** Refuses a table in which a column that was left out as text turns out to hold numbers. */
final class LateNumbers {
  /** The columns of text that may yet show numbers. */
  final int[] columns;

  private final Set<String> seen = new HashSet<>();
  private final TableLayout layout;
  private final ReadLog log;

  /** Watches none of the columns that are {@code wanted} as text. */
  LateNumbers(TableLayout layout, BitSet wanted, ReadOptions options, ReadLog log) {
    this.layout = layout;
    this.log = log;
    BitSet excluded = NamePatterns.matching(layout.names, options.exclude);
    columns =
        layout.roles.worded.stream()
            .filter(
                column ->
                    !layout.roles.marks(column).isEmpty()
                        && !excluded.get(column)
                        && options.columns.isEmpty()
                        && !wanted.get(column))
            .toArray();
  }

  /** Looks at the current row. */
  void check(DataRows row) throws InputException {
    for (int column : columns) {
      String text = row.text(column);
      if (!Double.isNaN(Numbers.EITHER.parse(text))
          && seen.add(text)
          && seen.size() > ClassifiedRow.RUN) {
        String marks =
            layout.roles.marks(column).stream()
                .map(mark -> " --missing " + CellRow.quote(mark))
                .collect(Collectors.joining());
        throw log.refuse(
            "%s was left out as text, but has numbers by %s. To read them, pass%s.",
            CellRow.quote(layout.names.get(column)), row.place(), marks);
      }
    }
  }
}
