package org.corrwatch.io.internal.layout.roles;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;

/** Chooses among the columns of numbers of long form. */
public final class ValueColumns {
  private ValueColumns() {}

  /** Returns the columns of values, and gives the other numbers their roles. */
  public static BitSet choose(ColumnRoles roles, SeriesKey key, ReadOptions options, ReadLog log)
      throws InputException {
    List<String> names = roles.names;
    BitSet numeric = roles.with(ColumnRole.VALUE);
    BitSet chosen = (BitSet) numeric.clone();
    if (!options.valueColumns.isEmpty()) {
      chosen = NamePatterns.required(names, options.valueColumns, "--value-column", log);
      BitSet allowed = NamePatterns.spelledOut(names, options.valueColumns);
      allowed.or(numeric);
      chosen.and(allowed);
      chosen.andNot(key.columns);
      chosen.andNot(roles.with(ColumnRole.TIME));
    } else if (!key.columns.isEmpty()) {
      chosen.andNot(NamePatterns.matching(names, options.exclude));
      BitSet offered = (BitSet) chosen.clone();
      narrow(chosen, column -> ColumnNames.bare(names.get(column)).equals("value"));
      narrow(chosen, column -> ColumnNames.isValue(names.get(column)));
      narrow(chosen, column -> options.literal || !key.codes.get(column));
      if (chosen.cardinality() != 1) {
        throw log.refuse(
            "this is long form, with series in %s%s. Choose with --value-column NAME, or take "
                + "all with --value-column '*'. For a fleet, give detect --by NAME.",
            ReadLog.some(NamePatterns.pick(names, key.columns)),
            chosen.isEmpty()
                ? " but no column of numbers"
                : " and values in " + ReadLog.some(NamePatterns.pick(names, chosen)));
      }
      offered.andNot(chosen);
      if (!offered.isEmpty()) {
        log.notice(
            "Left out: "
                + ReadLog.some(NamePatterns.pick(names, offered))
                + ". Add them with --value-column.");
      }
    }
    numeric.andNot(chosen);
    for (int column = numeric.nextSetBit(0); column >= 0; column = numeric.nextSetBit(column + 1)) {
      boolean code = key.codes.get(column);
      roles.set(
          column,
          code ? ColumnRole.FLAG : ColumnRole.UNUSED,
          code ? "a few codes beside the values" : "not the column of values");
    }
    return chosen;
  }

  /** Keeps the one column that passes a test, if just one does. */
  private static void narrow(BitSet columns, IntPredicate test) {
    int[] passed = columns.stream().filter(test).toArray();
    if (passed.length == 1) {
      columns.clear();
      columns.set(passed[0]);
    }
  }
}
