package org.corrwatch.io.internal.layout.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.spelling.Numbers;

/**
 * Blanks the readings that their flag calls bad. A flag is of the variable whose name it holds;
 * else of the one before it, if there are several flags; else of the whole row.
 */
public final class Flags {
  /** OPC servers give a good reading this code or a higher one, and a bad one less than a third. */
  private static final int OPC_GOOD = 192;

  /** The columns of the flags that are of a variable. */
  final BitSet columns = new BitSet();

  private record Flag(int column, int from, int to, Map<String, Boolean> bad) {}

  private final List<Flag> flags = new ArrayList<>();
  private final BitSet opc = new BitSet();
  private final List<String> names;
  private final ReadLog log;
  private boolean told;

  public Flags(TableLayout layout, BitSet chosen, ReadOptions options, ReadLog log) {
    this.names = layout.names;
    this.log = log;
    BitSet all = options.literal ? new BitSet() : layout.roles.with(ColumnRole.FLAG);
    BitSet values = layout.roles.with(ColumnRole.VALUE);
    boolean alone = chosen.cardinality() == 1 && !layout.roles.with(ColumnRole.KEY).isEmpty();
    for (int column = all.nextSetBit(0); column >= 0; column = all.nextSetBit(column + 1)) {
      String name = names.get(column);
      Set<String> texts = layout.sample.texts(column);
      opc.set(column, texts.contains(Integer.toString(OPC_GOOD)));
      // Beside readings, words such as OK and fault may be the state of the machine.
      boolean sure = ColumnNames.isFlag(name) || texts.stream().anyMatch("good"::equalsIgnoreCase);
      int of =
          values.stream()
              .filter(value -> name.startsWith(names.get(value)))
              .boxed()
              .max(Comparator.comparingInt(value -> names.get(value).length()))
              .orElse(-1);
      boolean paired =
          all.cardinality() >= values.cardinality()
              || all.stream().filter(flag -> ColumnNames.isFlagOfAll(names.get(flag))).count() > 1;
      boolean before = all.length() < values.length() && all.nextSetBit(0) < values.nextSetBit(0);
      of =
          of >= 0 && !ColumnNames.isFlagOfAll(name)
              ? of
              : !paired ? -1 : before ? values.nextSetBit(column) : values.previousSetBit(column);
      if (alone || (of < 0 ? ColumnNames.isFlagOfAll(name) : sure && chosen.get(of))) {
        int from = alone || of < 0 ? 0 : chosen.get(0, of).cardinality();
        flags.add(
            new Flag(
                column, from, alone || of < 0 ? chosen.cardinality() : from + 1, new HashMap<>()));
        columns.set(column);
      }
    }
  }

  /** Blanks the bad values of a row, whose {@code cells} are given by column. */
  public void blank(IntFunction<String> cells, double[] values) {
    for (int i = 0; i < flags.size(); i++) { // no iterator for each line of long form
      Flag flag = flags.get(i);
      String text = cells.apply(flag.column);
      if (flag.bad.size() > OPC_GOOD) {
        flag.bad.clear();
      }
      if (flag.bad.computeIfAbsent(text, unused -> isBad(flag.column, text))) {
        Arrays.fill(values, flag.from, flag.to, Double.NaN);
        if (!told) {
          log.notice(
              "Readings with a flag such as %s in %s are taken as missing. --literal keeps them.",
              CellRow.quote(text), CellRow.quote(names.get(flag.column)));
        }
        told = true;
      }
    }
  }

  private boolean isBad(int column, String text) {
    return ColumnNames.hasWord(" bad invalid schlecht ungültig ", text)
        || (opc.get(column) && Numbers.EITHER.parse(text) < OPC_GOOD / 3.0)
        || (ColumnNames.hasWord(" valid validity gültigkeit ", names.get(column))
            && text.matches("(?i)0|false|no"));
  }
}
