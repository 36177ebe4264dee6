package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names in the order in which they first came, each with its position in a row. */
final class Columns {
  private final int limit;
  private final BitSet named = new BitSet();
  private List<String> names = new ArrayList<>();
  private @Nullable Map<String, Integer> positions; // rows that keep their order never need it

  Columns(int limit) {
    this.limit = limit;
  }

  @SuppressWarnings("ReferenceEquality") // the usual case, and immutable lists do not test for it
  static boolean same(List<String> a, List<String> b) {
    return a == b || a.equals(b);
  }

  int size() {
    return names.size();
  }

  List<String> names() {
    if (names instanceof ArrayList) {
      names = List.copyOf(names);
    }
    return names;
  }

  /** Returns the position of a name, which is added if it is new. */
  int position(String name) throws Refusal {
    Integer known = positions().get(name);
    if (known != null) {
      return known;
    }
    requireRoom(1);
    if (!(names instanceof ArrayList)) {
      names = new ArrayList<>(names);
    }
    positions().put(name, names.size());
    names.add(name);
    return names.size() - 1;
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
    if (same(variables, names)) {
      return adopt(row);
    }
    Set<String> seen = new HashSet<>();
    for (String name : variables) {
      if (!seen.add(name)) {
        throw Refusal.malformed("the row names " + name + " twice");
      }
    }
    if (names.isEmpty()) {
      requireRoom(variables.size());
      positions = null;
      return adopt(row);
    }
    seen.removeIf(positions()::containsKey);
    requireRoom(seen.size());
    double[] aligned = pad(new double[0], size() + seen.size());
    for (int i = 0; i < variables.size(); i++) {
      int position = position(variables.get(i));
      aligned[position] = row.values()[i];
      named.set(position);
    }
    return aligned;
  }

  /** Takes the row's own list, which most keys share, so that the next test is by reference. */
  private double[] adopt(Row row) {
    names = row.variables();
    named.set(0, names.size());
    return row.values();
  }

  /**
   * Drops the names that no row has had since the last call, and returns whether there were any.
   */
  boolean dropUnnamed() {
    boolean any = named.cardinality() < size();
    if (any) {
      keep(named.stream().toArray());
    }
    named.clear();
    return any;
  }

  /** Keeps only the names at these positions. */
  void keep(int[] kept) {
    names = List.copyOf(Arrays.stream(kept).mapToObj(names::get).toList());
    positions = null;
  }

  /** Returns a copy of the values with that length, in which any others are missing. */
  static double[] pad(double[] values, int length) {
    double[] padded = Arrays.copyOf(values, length);
    Arrays.fill(padded, Math.min(values.length, length), length, Double.NaN);
    return padded;
  }

  private void requireRoom(int more) throws Refusal {
    if (more > 0 && size() + more > limit) {
      throw Refusal.malformed(
          "the stream would have more than " + limit + " variables; raise max-variables");
    }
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
    Wire.writeBytes(named.toByteArray(), out);
  }

  void restore(DataInput in) throws IOException {
    names = Wire.readNames(in);
    named.or(BitSet.valueOf(Wire.readBytes(in)));
  }
}
