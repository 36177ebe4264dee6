package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Section;

/**
 * What is normal for one score, such as a pair's z: the lowest and the highest value that it has
 * surely shown. A window teaches only once it is older than the longest window, and only if no
 * alarm has claimed it by then.
 */
final class Band {
  /** Windows wait to teach in generations of so many batches. */
  static final int GENERATION = 8;

  static final int GENERATIONS = WindowLengths.LONGEST / GENERATION;

  /** The shortest window's z is biased away from 0, so the mean is taken from this one. */
  static final int MEAN_WINDOW = 2;

  /** A window has surely shown its score to within so many standard errors. */
  static final float SURE = 2.6f;

  /** A band is stretched by this share of its width, as what has wandered will wander further. */
  private static final float STRETCH = 0.08f;

  /** Batches over which a band closes towards its mean. */
  private static final float FORGETTING = 2000;

  /** What is left of its width by the time that the latest window teaches. */
  private static final float KEPT = 1 - (GENERATIONS + 1) * GENERATION / FORGETTING;

  /** The score in each window that ends at the latest batch, or NaN. */
  final float[] scores;

  /** The standard errors of those scores, were the rows Gaussian. */
  final float[] errors;

  /** Its own {@link #SURE}. */
  float sure = SURE;

  float mean;
  float low;
  float high;

  /** The number of the first batch that a window may hold. */
  long validFrom;

  /** Whether its pair is no longer followed. */
  boolean dropped;

  /** How many changes follow its scores, to see them go back. */
  int witnesses;

  /** Its place among all bands, while they are being saved. */
  int number;

  /** How many held changes have widened it for now, and how far. */
  int holders;

  float heldLow = Float.POSITIVE_INFINITY;
  float heldHigh = Float.NEGATIVE_INFINITY;

  /** The variance of the shortest window, in that of Gaussian rows. */
  private float spread;

  /** How many batches the mean and the spread rest on. */
  private float count;

  /** Whether theory says what the spread should be, and the least that it is taken to be. */
  private final boolean theoretical;

  /** One that does not learn has twice the room from the start. */
  private final float stretch;

  private float leastSpread;

  private float noise;
  private float errorOfMean;

  private final WaitingWindows waiting = new WaitingWindows();

  Band(WindowLengths spans, boolean adapt, boolean theoretical, float leastSpread) {
    this.stretch = adapt ? STRETCH : 2 * STRETCH;
    this.theoretical = theoretical;
    this.leastSpread = leastSpread;
    scores = new float[spans.count()];
    errors = new float[spans.count()];
    Arrays.fill(scores, Float.NaN);
  }

  /** Makes it a point. */
  void start(WindowLengths spans, float mean, float spread, float count) {
    this.mean = mean;
    this.spread = spread;
    this.count = Math.max(1, count);
    low = mean;
    high = mean;
    derive(spans);
  }

  void expectSpread(WindowLengths spans, float variance) {
    if (variance != leastSpread) {
      leastSpread = variance;
      derive(spans);
    }
  }

  private void derive(WindowLengths spans) {
    // Against a theory, an excess counts only beyond its own error. Without one, err to the quiet.
    double error = Math.sqrt(4 / count);
    double variance =
        theoretical
            ? Math.max(leastSpread, spread - error)
            : Math.max(leastSpread, spread * (1 + error));
    noise = (float) Math.sqrt(variance);
    errorOfMean = (float) (spans.variance(count) * Math.min(1, variance));
  }

  /** Returns the standard error of a score that would have this one in Gaussian rows. */
  float noise(float error) {
    return noise * error;
  }

  /** Returns how far from a score the truth may be. */
  float margin(int window) {
    return sure * noise * errors[window];
  }

  /** Returns the same with the error of the mean, and with one that lasts. */
  float fullError(float error, float lasting) {
    return (float) Math.sqrt(noise * noise * error * error + errorOfMean + lasting * lasting);
  }

  /** Returns how many standard errors a window lies above the band, or below it if negative. */
  float distance(int window, float lasting) {
    float outside = outside(scores[window]);
    return outside == 0 ? 0 : outside / fullError(errors[window], lasting);
  }

  /** Returns how far a score lies above the band, or below it if negative. */
  float outside(float score) {
    float slack = stretch * (high - low);
    float top = high + slack > heldHigh ? high + slack : heldHigh;
    float bottom = low - slack < heldLow ? low - slack : heldLow;
    return score > top ? score - top : score < bottom ? score - bottom : 0;
  }

  /** Covers what a score surely shows. */
  void widen(float score, float error) {
    float margin = sure * noise * error;
    low = score + margin < low ? score + margin : low;
    high = score - margin > high ? score - margin : high;
  }

  /** Lets the latest windows wait to teach, as those of so many batches. */
  void note(int weight) {
    if (holders > 0) {
      return;
    }
    for (int window = 0; window < scores.length; window++) {
      waiting.addEdges(scores[window] + margin(window), scores[window] - margin(window));
    }
    note(scores[0], errors[0], scores[MEAN_WINDOW], weight);
  }

  /** Does the same for windows that are too near to widen it. */
  void note(float shortest, float error, float longer, int weight) {
    if (!Float.isNaN(shortest + longer)) {
      waiting.add(longer, (shortest - mean) / error, weight);
    }
  }

  /** Returns its middle once it has closed for as long as a window waits to teach. */
  float middle() {
    return mean + KEPT * ((low + high) / 2 - mean);
  }

  /** Returns half its width then. */
  float halfWidth() {
    return KEPT / 2 * (high - low);
  }

  /** Returns the Gaussian errors within which a window neither widens it nor lies so far out. */
  float errorsWithin(float distance) {
    return noise * Math.min(distance, sure);
  }

  /** Ends a generation, and has the oldest one teach. */
  void learn(WindowLengths spans, long batches) {
    WaitingWindows.Generation oldest = waiting.turn((int) (batches / GENERATION % GENERATIONS));
    float more = oldest.windows();
    if (more > 0) {
      count = Math.min(count + more, Moves.MEMORY);
      mean += (oldest.sum() - more * mean) / count;
      spread += (oldest.squares() - more * spread) / count;
      float closing = more / FORGETTING;
      low = Math.min(Math.min(low + closing * (mean - low), oldest.least()), mean);
      high = Math.max(Math.max(high + closing * (mean - high), oldest.most()), mean);
      derive(spans);
    }
  }

  /** Returns whether no change has a stake in its windows that end before some batch. */
  boolean atEase(long end) {
    return holders + witnesses == 0 && end - WindowLengths.LONGEST >= validFrom;
  }

  /** Is claimed by an alarm: the windows that were waiting will never teach. */
  void hold() {
    holders++;
    waiting.drop();
  }

  /** Covers a changed score, give or take a margin, for as long as it is held. */
  void cover(float score, float margin) {
    heldLow = score + margin < heldLow ? score + margin : heldLow;
    heldHigh = score - margin > heldHigh ? score - margin : heldHigh;
  }

  /** Makes a changed score its mean, and what it covers for held changes its own. */
  void accept(WindowLengths spans, float score) {
    mean = score;
    low = Math.min(Math.min(low, heldLow), score);
    high = Math.max(Math.max(high, heldHigh), score);
    count = Math.min(count, 2 * WindowLengths.LONGEST);
    derive(spans);
  }

  /** Goes back to the mean, low and high that it had before it accepted a change. */
  void restore(float[] former) {
    mean = former[0];
    low = former[1];
    high = former[2];
    waiting.drop();
  }

  float width() {
    return high - low;
  }

  /** Returns the normal score that is nearest to some score. */
  float nearest(float score) {
    return Math.max(low, Math.min(high, score));
  }

  /** Returns the longest window of at most so many batches that has a score, or −1. */
  int longestWithin(WindowLengths spans, long batches) {
    int window = scores.length - 1;
    while (window >= 0 && (spans.lengths[window] > batches || Float.isNaN(scores[window]))) {
      window--;
    }
    return window;
  }

  void release() {
    if (--holders == 0) {
      heldLow = Float.POSITIVE_INFINITY;
      heldHigh = Float.NEGATIVE_INFINITY;
    }
  }

  void keep(Section section, WindowLengths spans) {
    mean = section.keep("mean", mean);
    low = section.keep("low", low);
    high = section.keep("high", high);
    spread = section.keep("spread", spread);
    count = section.keep("count", count);
    sure = section.keep("sure", sure);
    leastSpread = section.keep("least spread", leastSpread);
    validFrom = section.keep("valid from", validFrom);
    waiting.keep(section);
    holders = section.keep("holders", holders);
    heldLow = section.keep("held low", heldLow);
    heldHigh = section.keep("held high", heldHigh);
    derive(spans);
  }
}
