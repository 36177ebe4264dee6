package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.internal.codec.NamesCodec;
import org.corrwatch.flink.internal.codec.Wire;
import org.jspecify.annotations.Nullable;

/**
 * The variables that are alive in a stream, in the order in which they first came. Series come and
 * go, as the containers that they describe do. One leaves when no row has named it for a long time,
 * or sooner if a new one needs its place.
 */
final class StreamColumns {
  private final int limit;
  private final boolean drops;
  private List<String> names = List.of();

  /** The number of the last row that named each variable, but for rows that named them all. */
  private long[] namedAt = {};

  private long allNamedAt;
  private long rows;
  private int revision;

  /** Rows that keep their order never need this. */
  private @Nullable Map<String, Integer> positions;

  /** The variables of the last row that had another order, and the place of each. */
  private List<String> placed = List.of();

  private int[] places = {};

  StreamColumns(int limit, boolean drops) {
    this.limit = limit;
    this.drops = drops;
  }

  List<String> names() {
    return names;
  }

  /** Returns a number that changes whenever the names do. */
  int revision() {
    return revision;
  }

  /** Returns a row's values in these columns, adding its new names. A refused row adds none. */
  double[] align(Row row) throws Refusal {
    List<String> variables = row.variables();
    if (variables.size() != row.values().length) {
      throw Refusal.malformed(
          "the row has " + row.values().length + " values for " + variables.size() + " variables");
    }
    if (variables.isEmpty()) {
      throw Refusal.malformed("the row has no variables");
    }
    if (NamesCodec.same(variables, names)) {
      names = variables; // which most streams share, so that the next test is by reference
      allNamedAt = ++rows;
      return row.values();
    }
    if (!NamesCodec.same(variables, placed)) {
      admit(variables);
      if (NamesCodec.same(variables, names)) {
        return align(row);
      }
      places = variables.stream().mapToInt(positions()::get).toArray();
    }
    placed = variables;
    rows++;
    double[] aligned = new double[names.size()];
    Arrays.fill(aligned, Double.NaN);
    for (int i = 0; i < places.length; i++) {
      aligned[places[i]] = row.values()[i];
      namedAt[places[i]] = rows;
    }
    return aligned;
  }

  private void admit(List<String> variables) throws Refusal {
    Set<String> given = new HashSet<>();
    for (String name : variables) {
      if (!given.add(name)) {
        throw Refusal.malformed("the row names " + name + " twice");
      }
    }
    List<String> fresh = variables.stream().filter(name -> !positions().containsKey(name)).toList();
    if (fresh.isEmpty()) {
      return;
    }
    if ((drops ? variables.size() : names.size() + fresh.size()) > limit) {
      throw Refusal.tooWide(limit);
    }
    int excess = names.size() + fresh.size() - limit;
    if (excess > 0) {
      BitSet leaving = new BitSet();
      IntStream.range(0, names.size())
          .filter(j -> !given.contains(names.get(j)))
          .boxed()
          .sorted(Comparator.comparingLong(j -> -absence(j)))
          .limit(excess)
          .forEach(leaving::set);
      drop(leaving);
    }
    namedAt = Arrays.copyOf(namedAt, names.size() + fresh.size());
    rename(Stream.concat(names.stream(), fresh.stream()).toList());
  }

  /** Returns how many rows have passed since one named the variable. */
  private long absence(int position) {
    return rows - Math.max(namedAt[position], allNamedAt);
  }

  /** Drops the variables that none of so many latest rows has named. */
  void dropAbsent(long latest) {
    if (drops && rows - allNamedAt >= latest) {
      BitSet leaving = new BitSet();
      IntStream.range(0, names.size()).filter(j -> absence(j) >= latest).forEach(leaving::set);
      if (!leaving.isEmpty()) {
        drop(leaving);
      }
    }
  }

  private void drop(BitSet leaving) {
    int[] kept = IntStream.range(0, names.size()).filter(j -> !leaving.get(j)).toArray();
    namedAt = Arrays.stream(kept).mapToLong(j -> namedAt[j]).toArray();
    rename(Arrays.stream(kept).mapToObj(names::get).toList());
  }

  private void rename(List<String> next) {
    names = List.copyOf(next);
    positions = null;
    placed = List.of();
    revision++;
  }

  private Map<String, Integer> positions() {
    if (positions == null) {
      positions = new HashMap<>();
      for (String name : names) {
        positions.put(name, positions.size());
      }
    }
    return positions;
  }

  void save(DataOutput out) throws IOException {
    Wire.writeNames(names, out);
    int[] absent = IntStream.range(0, names.size()).filter(j -> absence(j) > 0).toArray();
    out.writeInt(absent.length);
    for (int j : absent) {
      out.writeInt(j);
      out.writeLong(absence(j));
    }
  }

  void restore(DataInput in, int version) throws IOException {
    names = Wire.readNames(in);
    namedAt = new long[names.size()];
    allNamedAt = Integer.MIN_VALUE;
    if (version == 1) {
      // It knows only which variables were named lately, so the others are the first to leave.
      BitSet named = BitSet.valueOf(Wire.readBytes(in));
      Arrays.setAll(namedAt, j -> named.get(j) ? 0 : -1);
    } else {
      for (int left = in.readInt(); left > 0; left--) {
        namedAt[in.readInt()] = -in.readLong();
      }
    }
  }
}
