package org.corrwatch.io.internal.reply;

/** Turns the successive samples of one counter into its rate per second. */
public final class CounterRate {
  /** Two falls within so many samples are not resets: the series is a misnamed gauge. */
  public static final int RECENT = 9;

  private double last = Double.NaN;
  private int sinceFall = RECENT;

  /**
   * Takes the next sample, and returns the rate since the last. That is NaN at first, and after a
   * reset, whose increase is unknown.
   *
   * @param seconds the time between the two samples
   */
  public double next(double value, double seconds) {
    double change = value - last;
    last = value;
    sinceFall = Math.min(RECENT, sinceFall + 1);
    boolean reset = change < 0 && sinceFall == RECENT;
    sinceFall = change < 0 ? 0 : sinceFall;
    return reset || !(seconds > 0) ? Double.NaN : change / seconds;
  }

  /** Returns what to tell the user of the first counter. */
  public static String notice(Series counter) {
    return "Counters such as " + counter.metric() + " are watched as their rate per second.";
  }
}
