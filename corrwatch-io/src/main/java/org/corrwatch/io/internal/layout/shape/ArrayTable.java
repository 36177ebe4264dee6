package org.corrwatch.io.internal.layout.shape;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.NpyArray;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.NamePatterns;

/** The rows of a NumPy array, which has no header and no times. */
public final class ArrayTable extends RowCursor {
  private final NpyArray array;
  private final BitSet kept;
  private final double[] whole;
  private long row;

  private ArrayTable(NpyArray array, List<String> names, BitSet kept, ReadLog log) {
    super(log, names, null);
    this.array = array;
    this.kept = kept;
    this.whole = names.size() == array.columns() ? values : new double[array.columns()];
  }

  public static ArrayTable of(NpyArray array, ReadOptions options, ReadLog log)
      throws InputException {
    boolean timed = options.timeColumn != null && !options.timeColumn.equals("none");
    if (timed || options.unitColumn != null || options.step != null || options.sort) {
      throw log.refuse(
          "an .npy file has no times, so drop --time-column, --by, --step and --sort.");
    }
    log.describe("format", array.format());
    List<String> names = new Numbered(array.columns());
    BitSet kept = NamePatterns.kept(names, options, log);
    NamePatterns.noticeIdleExclusions(names, options, log);
    boolean all = kept.cardinality() == names.size();
    return new ArrayTable(array, all ? names : NamePatterns.pick(names, kept), kept, log);
  }

  @Override
  public boolean next() {
    if (row == array.rows()) {
      return false;
    }
    array.read(row++, whole);
    if (whole.length != values.length) {
      for (int i = 0, j = kept.nextSetBit(0); j >= 0; j = kept.nextSetBit(j + 1)) {
        values[i++] = whole[j];
      }
    }
    return true;
  }

  @Override
  public double progress() {
    return (double) row / array.rows();
  }

  /** The names x0, x1 and so on, made when asked for: a million strings would outweigh a batch. */
  private static final class Numbered extends AbstractList<String> implements RandomAccess {
    private final int size;

    Numbered(int size) {
      this.size = size;
    }

    @Override
    public String get(int index) {
      return "x".concat(Integer.toString(Objects.checkIndex(index, size)));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
