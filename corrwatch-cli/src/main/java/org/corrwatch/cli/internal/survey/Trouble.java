package org.corrwatch.cli.internal.survey;

/** What makes a variable other than a steady, noisy measurement. */
public enum Trouble {
  /** It has no value at all. */
  EMPTY("No values", "left out"),
  /** It has one value throughout. */
  CONSTANT("Constant", "left out while they are"),
  /** Some of its values are missing. */
  MISSING("Some missing", "watched where they have values"),
  /** It keeps one value for long, or in most rows. */
  HELD("Held", "they stick at one value, or change slower than the rows come"),
  /** Nine values in ten are zero. */
  SPARSE("Mostly zero", "only their rare spikes tell anything"),
  /** It only rises, but for resets. */
  COUNTER("Counters", "a learned baseline watches their increments");

  final String heading;
  final String meaning;

  Trouble(String heading, String meaning) {
    this.heading = heading;
    this.meaning = meaning;
  }
}
