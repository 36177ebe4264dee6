package org.corrwatch.internal.moves;

/** Two variables over a run of batches, summed so that any window in it can be read at once. */
public final class PairHistory {
  public final long from;
  public final long to;
  private final Variable a;
  private final Variable b;

  /** Running sums over the batches in which both were live. */
  private final double[] sums;

  private static final int PRODUCT = 0;
  private static final int SQUARE_A = 1;
  private static final int SQUARE_B = 2;
  private static final int ACTIVITY_A = 3;
  private static final int ACTIVITY_B = 4;
  private static final int LIVE = 5;
  private static final int FIELDS = 6;

  /** Reads the batches from one number up to another, from their training or their histories. */
  public PairHistory(Variable a, Variable b, boolean training, long from, long to) {
    this.a = a;
    this.b = b;
    this.from = from;
    this.to = to;
    MoveHistory first = training && a.training != null ? a.training : a.history;
    MoveHistory second = training && b.training != null ? b.training : b.history;
    sums = new double[(int) (to - from + 1) * FIELDS];
    int slot = first.slot(from);
    for (int at = FIELDS; at < sums.length; at += FIELDS) {
      boolean live = first.squares[slot] > 0 && second.squares[slot] > 0;
      System.arraycopy(sums, at - FIELDS, sums, at, FIELDS);
      if (live) {
        sums[at + PRODUCT] += first.product(second, slot);
        sums[at + SQUARE_A] += first.squares[slot];
        sums[at + SQUARE_B] += second.squares[slot];
        sums[at + ACTIVITY_A] += first.activity[slot];
        sums[at + ACTIVITY_B] += second.activity[slot];
        sums[at + LIVE]++;
      }
      slot = slot + 1 == first.capacity ? 0 : slot + 1;
    }
  }

  private double sum(int field, long end, int length) {
    int at = (int) (end - from) * FIELDS + field;
    return sums[at] - sums[at - length * FIELDS];
  }

  public int length() {
    return (int) (to - from);
  }

  /** Returns how many of the so many batches before the one numbered {@code end} count. */
  public int live(long end, int length) {
    return (int) sum(LIVE, end, length);
  }

  /** Returns the correlation in such a window, or 0 if no batch counts. */
  public float r(long end, int length) {
    double norms = sum(SQUARE_A, end, length) * sum(SQUARE_B, end, length);
    float r = norms > 0 ? (float) (sum(PRODUCT, end, length) / Math.sqrt(norms)) : 0;
    return r > 1 ? 1 : r < -1 ? -1 : r;
  }

  public float r() {
    return r(to, length());
  }

  /** Returns the share of a correlation that the two variables' activity lets them keep. */
  public float kept(long end, int length) {
    int live = Math.max(1, live(end, length));
    return a.keptAt((float) sum(ACTIVITY_A, end, length) / live)
        * b.keptAt((float) sum(ACTIVITY_B, end, length) / live);
  }
}
