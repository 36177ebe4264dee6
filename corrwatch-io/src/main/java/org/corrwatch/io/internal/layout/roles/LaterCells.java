package org.corrwatch.io.internal.layout.roles;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.ColumnVote;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;

/**
 * What comes further down in the columns whose first rows leave their role in doubt: those with no
 * value yet, with only a few words that may mark its lack, or with the name of a flag.
 */
final class LaterCells {
  /** So many different cells settle a column, and no more cells than this are read for them. */
  private static final int ENOUGH = 20;

  private static final long MOST_CELLS = 2_000_000;

  private final Map<Integer, Set<String>> found = new HashMap<>();
  private final List<String> missing;
  private long cells;

  LaterCells(FirstRows sample, TableHeader header, RowQueue queue, List<String> missing)
      throws IOException {
    this.missing = missing;
    for (int column = 0; column < header.names.size(); column++) {
      CellKind type = sample.type(column);
      String name = header.names.get(column);
      boolean doubtful =
          switch (type) {
            case BLANK -> !name.isEmpty();
            case MISSING -> true;
            case TEXT ->
                !ColumnNames.isSeries(name) && ColumnVote.mayMarkGaps(sample.texts(column));
            default ->
                type == CellKind.NUMBER
                    && !ColumnSteps.isPlainlyMeasured(sample, column)
                    && ColumnNames.isFlag(name);
          };
      if (doubtful) {
        found.put(column, sample.texts(column));
      }
    }
    Map<Integer, Set<String>> open = new HashMap<>(found);
    if (!open.isEmpty()) {
      queue.lookAhead(
          sample.last(),
          row -> {
            if (header.endsAt(row)) {
              return false;
            }
            boolean data =
                queue.isBare()
                    || (row.extent() <= header.names.size()
                        && !ClassifiedRow.repeats(row, header.above));
            open.entrySet()
                .removeIf(
                    column ->
                        data
                            && column.getValue().add(row.text(column.getKey()))
                            && column.getValue().size() > ENOUGH);
            cells += row.size();
            return !open.isEmpty() && cells < MOST_CELLS;
          });
    }
  }

  /** Returns the words of a doubtful column, if they are so few that they may mark gaps. */
  Set<String> marks(int column) {
    Set<String> words =
        found.getOrDefault(column, Set.of()).stream()
            .filter(text -> CellKind.of(text) == CellKind.TEXT)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return ColumnVote.mayMarkGaps(words) ? words : Set.of();
  }

  /**
   * Returns the kind that most of a doubtful column's different cells have, or else {@code first}.
   */
  CellKind type(int column, CellKind first) {
    if (!found.containsKey(column)) {
      return first;
    }
    Map<CellKind, Integer> votes = new HashMap<>();
    CellKind best = first;
    for (String text : found.getOrDefault(column, Set.of())) {
      CellKind kind = CellKind.of(text);
      boolean counts =
          kind.isValue()
              || (kind == CellKind.TEXT
                  && !StatusWords.isKnown(text)
                  && !StatusWords.isAmong(text, missing));
      votes.merge(kind, counts ? 1 : 0, Integer::sum);
    }
    for (CellKind kind : CellKind.values()) {
      best = votes.getOrDefault(kind, 0) > votes.getOrDefault(best, 0) ? kind : best;
    }
    return best == CellKind.QUANTITY ? first : best;
  }

  /** Returns whether a doubtful column holds only a few whole numbers. */
  boolean hasCodes(int column) {
    double[] numbers =
        found.getOrDefault(column, Set.of()).stream()
            .mapToDouble(Numbers.EITHER::parse)
            .filter(Double::isFinite)
            .toArray();
    return numbers.length > 0
        && numbers.length <= Bookkeeping.FLAG_VALUES
        && Arrays.stream(numbers).allMatch(code -> code == Math.rint(code));
  }
}
