package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import org.corrwatch.flink.internal.codec.Wire;

/** The count and the sum of each series' samples in one open row. */
final class RowCells {
  Instant time = Instant.EPOCH;

  /** One more than the count of values: 0 for a series that never came, 1 if all were missing. */
  private int[] marks;

  private double[] sums;
  private int present;

  RowCells(int size) {
    marks = new int[size];
    sums = new double[size];
  }

  void add(int position, double value) {
    if (position >= marks.length) {
      marks = Arrays.copyOf(marks, position + position / 2 + 1);
      sums = Arrays.copyOf(sums, marks.length);
    }
    if (marks[position] == 0) {
      marks[position] = 1;
      present++;
    }
    if (Double.isFinite(value)) {
      marks[position]++;
      sums[position] += value;
    }
  }

  void clear() {
    Arrays.fill(marks, 0);
    Arrays.fill(sums, 0);
    present = 0;
  }

  /** Returns how many series came. */
  int present() {
    return present;
  }

  boolean has(int position) {
    return position < marks.length && marks[position] > 0;
  }

  double mean(int position) {
    return sums[position] / (marks[position] - 1);
  }

  /** Renumbers the cells. Every series that came must be among those kept. */
  void keep(int[] kept) {
    sums = Arrays.stream(kept).mapToDouble(i -> has(i) ? sums[i] : 0).toArray();
    marks = Arrays.stream(kept).map(i -> has(i) ? marks[i] : 0).toArray();
  }

  void save(int size, DataOutput out) throws IOException {
    Wire.writeTime(time, out);
    for (int i = 0; i < size; i++) {
      out.writeInt(has(i) ? marks[i] - 1 : -1);
      out.writeDouble(has(i) ? sums[i] : 0);
    }
  }

  static RowCells read(int size, DataInput in) throws IOException {
    RowCells cells = new RowCells(size);
    cells.time = Wire.readTime(in);
    for (int i = 0; i < size; i++) {
      cells.marks[i] = in.readInt() + 1;
      cells.sums[i] = in.readDouble();
      cells.present += cells.has(i) ? 1 : 0;
    }
    return cells;
  }
}
