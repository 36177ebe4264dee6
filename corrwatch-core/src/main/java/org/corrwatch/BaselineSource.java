package org.corrwatch;

/** Where a detector's idea of normal behaviour comes from. */
public enum BaselineSource {
  /** Learned from the first rows. */
  LEARN,
  /** The paper's assumption: rows and variables are independent. */
  INDEPENDENT,
  /** A {@link Baseline} that was fitted beforehand. */
  FITTED
}
