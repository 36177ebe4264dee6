package org.corrwatch.internal.search;

/**
 * A set of pairs: those within one set of variables, or those between two. Each set ascends.
 *
 * @param rows the first set
 * @param columns the second set, or the first again
 * @param within whether there is one set, so that a pair counts once
 * @param direction which pairs count, by how their folded vectors point
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too many to box
record Region(int[] rows, int[] columns, boolean within, Direction direction) {
  /** How the folded vectors of a pair point. */
  enum Direction {
    ANY,
    SAME,
    OPPOSITE
  }

  static Region within(int[] variables, Direction direction) {
    return new Region(variables, variables, true, direction);
  }

  static Region between(int[] rows, int[] columns, Direction direction) {
    return new Region(rows, columns, false, direction);
  }

  long pairs() {
    return within ? rows.length * (rows.length - 1L) / 2 : (long) rows.length * columns.length;
  }

  int variables() {
    return within ? rows.length : rows.length + columns.length;
  }

  /** Returns the reach of a sink in this region, which must have a pair. */
  double reach(PairSink sink) {
    return sink.reach(rows[0], columns[0]);
  }
}
