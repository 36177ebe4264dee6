package org.corrwatch.internal.evidence.pair;

import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;

/** Two variables that are followed batch by batch, with the band of their normal correlation. */
final class FollowedPair {
  /** A pair whose usual |r| is at least this is a link. */
  private static final float LINK = 0.35f;

  /** A link that has this share of its usual r is still there. */
  private static final float KEPT_LINK = 0.7f;

  /** Between steady variables a window is sure only to within so many more standard errors. */
  private static final float STEADY_MARGIN = 0.5f;

  /** The error in z, however long the window, of a link whose variables swing in size. */
  private static final float WANDER = 0.16f;

  /** The z from which a link has all of that error; a weaker one has it in proportion. */
  private static final float FULL_TIE = 0.7f;

  /** A pair has this multiple of the variance that its rhythm shows: rhythms come and go. */
  private static final float RHYTHM = 2;

  /** Why it is followed. */
  enum Role {
    /** It is one of all pairs, or of an even sample of them. */
    SAMPLE,
    /** One of the two is among the other's closest partners. */
    PARTNER,
    /** The screen pointed it out. It is let go if nothing comes of that. */
    SUSPECT
  }

  final Variable a;
  final Variable b;
  final Band band;
  Role role;

  /** The number of the batch at which it last drew attention. */
  long noticed;

  /** The r that goes with the band's mean. */
  float usual;

  /** The correlation in each window. */
  final float[] r;

  /** The largest distance of any window from the band, and that window. */
  float peak;

  int peakWindow;

  /** Whether only {@link #r} is up to date, as nothing else was needed. */
  boolean resting;

  /** A bit for each window that is not too near the mean to alarm or to open the band. */
  private int astray;

  /** The variance of z that comes of a rhythm that both keep. */
  private float rhythm;

  private final int[] sums = new int[ProductSums.RING];

  FollowedPair(Variable a, Variable b, Role role, WindowLengths spans, boolean adapt) {
    this.a = a;
    this.b = b;
    this.role = role;
    band = new Band(spans, adapt, true, 1);
    r = new float[spans.count()];
  }

  static long key(Variable a, Variable b) {
    // The multiplication is one to one, and spreads the keys over a hash table.
    return ((long) Math.min(a.id, b.id) << 32 | (Math.max(a.id, b.id) & 0xffffffffL))
        * 0x9e3779b97f4a7c15L;
  }

  /** Returns whether it is a known link. A suspect is not: it was picked from all pairs. */
  boolean link() {
    return Math.abs(usual) >= LINK && role != Role.SUSPECT;
  }

  Variable other(Variable one) {
    return one == a ? b : a;
  }

  float unrest() {
    return a.unrest > b.unrest ? a.unrest : b.unrest;
  }

  /** Between steady variables, a window that strays is more likely to have done so by chance. */
  private void trust(WindowLengths spans) {
    band.sure = Band.SURE + (1 - unrest()) * STEADY_MARGIN;
    band.expectSpread(spans, a.inflation(b));
    rhythm = RHYTHM * a.rhythm(b);
  }

  /** Two rare events that coincide by chance can fill a short window, but not a long one. */
  private float error(WindowLengths spans, int batches) {
    float error = spans.error(batches);
    return a.sparse() && b.sparse() ? error * (1 + 4 * error) : error;
  }

  /** Learns its mean and its spread. */
  void centre(PairHistory past, WindowLengths spans) {
    usual = past.r();
    float mean = WindowLengths.z(usual);
    int shortest = spans.lengths[0];
    double squares = 0;
    int windows = 0;
    for (long end = past.from + shortest; end <= past.to; end++) {
      if (past.live(end, shortest) == shortest) {
        float standard = (WindowLengths.z(past.r(end, shortest)) - mean) / spans.error(shortest);
        squares += standard * standard;
        windows++;
      }
    }
    float spread = windows == 0 ? 1 : (float) (squares / windows);
    band.start(spans, mean, spread, past.live(past.to, past.length()));
  }

  /** Takes its mean z, its spread, and the variance that no length of window removes, as given. */
  void takeOver(WindowLengths spans, float mean, float spread, float lasting) {
    int batches = Moves.REMEMBERED - Moves.RECENT;
    usual = WindowLengths.r(mean);
    band.start(spans, mean, spread, batches);
    double wander = Math.max(0, lasting - spread * spans.variance(batches));
    band.widen(mean - 2 * (float) Math.sqrt(wander), 0);
    band.widen(mean + 2 * (float) Math.sqrt(wander), 0);
  }

  /** Opens its band to the windows of its past. Long ones overlap much, so only some are read. */
  void open(PairHistory past, WindowLengths spans, BroadShifts shifts) {
    trust(spans);
    for (int window = 0; window < spans.count(); window++) {
      int length = spans.lengths[window];
      for (long end = past.to; end >= past.from + length; end -= 1 + length / 4) {
        float z = WindowLengths.z(past.r(end, length));
        float error = error(spans, past.live(end, length));
        if (Math.abs(z - band.mean) > band.sure * error) {
          float expected = shifts.expected(usual, end, window);
          band.widen(forgiven(z, expected, past.kept(end, length)), error);
        }
      }
    }
  }

  /** Takes the products of all the batches in reach. */
  void recall(WindowLengths spans, long end) {
    for (long batch = end - WindowLengths.LONGEST; batch < end; batch++) {
      ProductSums.add(
          sums, 0, batch + 1, a.history.product(b.history, a.history.slot(batch)), spans);
    }
  }

  /**
   * Takes the batch that has just come. Nearly always both variables are live and every window is
   * too near the mean to alarm or to widen the band. Then the pair rests, and needs no more work.
   *
   * @param rests whether it may rest
   */
  void advance(LatestMoves latest, long end, boolean rests, boolean adapt) {
    WindowLengths spans = latest.spans;
    ProductSums.add(sums, 0, end, latest.product(a.column, b.column), spans);
    peak = 0;
    resting =
        band.holders == 0 && band.witnesses == 0 && end - WindowLengths.LONGEST >= band.validFrom;
    resting = resting && rests && latest.near(a, b, sums, end, usual, r);
    if (!resting) {
      measure(latest, end);
    } else if (adapt) {
      band.note(
          WindowLengths.z(r[0]),
          spans.error(spans.lengths[0]),
          WindowLengths.z(r[Band.MEAN_WINDOW]));
    }
  }

  /** Works out each window's correlation, over the batches in which both were live. */
  void measure(LatestMoves latest, long end) {
    WindowLengths spans = latest.spans;
    int both = a.live & b.live;
    float squaresA = 0;
    float squaresB = 0;
    for (int window = 0, back = 0; window < r.length; window++) {
      int length = spans.lengths[window];
      float sum = ProductSums.of(sums, 0, end, length, spans);
      for (; back < length && a.live != b.live; back++) {
        if ((both >> back & 1) != 0) {
          int slot = a.history.slot(end - 1 - back);
          squaresA += a.history.squares[slot];
          squaresB += b.history.squares[slot];
        }
      }
      float value =
          a.live == b.live
              ? sum * latest.inverseNorm(a.column, window) * latest.inverseNorm(b.column, window)
              : sum / (float) Math.sqrt((double) squaresA * squaresB);
      r[window] = value > 1 ? 1 : value < -1 ? -1 : value;
      band.errors[window] = error(spans, Integer.bitCount(both & (1 << length) - 1));
    }
  }

  /** Returns whether a window is of an unchanged pair at work, and so tells of pairs at large. */
  boolean typical(WindowLengths spans, int window) {
    int inside = (1 << spans.lengths[window]) - 1;
    return band.holders == 0
        && band.errors[window] < Float.POSITIVE_INFINITY
        && (a.faint & b.faint & inside) == 0;
  }

  /** Scores the windows that {@link #measure} worked out. */
  void score(WindowLengths spans, long end, BroadShifts shifts) {
    int off = a.faint & b.faint;
    int slot = a.history.slot(end - 1);
    astray = 0;
    for (int window = 0; window < r.length; window++) {
      int length = spans.lengths[window];
      float error = band.errors[window];
      // Where neither moved, or both may have been off, a window holds only noise.
      int inside = (1 << length) - 1;
      boolean still = ((a.moved | b.moved) & inside) == 0 || (off & inside) != 0;
      if (error == Float.POSITIVE_INFINITY || end - length < band.validFrom || still) {
        band.scores[window] = Float.NaN;
        continue;
      }
      float z = WindowLengths.z(r[window]);

      if (Math.abs(z - band.mean) > 2 * error) {
        float kept = a.kept(slot, length) * b.kept(slot, length);
        z = forgiven(z, shifts.expected(usual, end, window), kept);
        astray |= 1 << window;
      }
      band.scores[window] = z;
    }
    // A machine that is off loses its links. One that keeps them has only grown quiet.
    if (off == (a.live & b.live)
        && Integer.bitCount(off) >= WindowLengths.LONGEST / 2
        && link()
        && r[r.length - 1] / usual > KEPT_LINK) {
      a.expectPresentSize();
      b.expectPresentSize();
    }
  }

  /** Brings all up to date if it rests, as an alarm may concern it. */
  void wake(LatestMoves latest, long end, BroadShifts shifts) {
    if (resting) {
      resting = false;
      measure(latest, end);
      score(latest.spans, end, shifts);
    }
  }

  /** Moves a z towards the mean, by up to what the shift of all pairs and idleness explain. */
  float forgiven(float z, float expected, float kept) {
    float shift = WindowLengths.z(expected) - band.mean;
    float loss = WindowLengths.z(usual * kept) - WindowLengths.z(usual);
    float least = (shift < 0 ? shift : 0) + (loss < 0 ? loss : 0);
    float most = (shift > 0 ? shift : 0) + (loss > 0 ? loss : 0);
    float away = z - band.mean;
    return z - (away < least ? least : away > most ? most : away);
  }

  /**
   * Returns how many standard errors a window lies above the band, or below it if negative. A
   * correlation is a ratio of shared moves to noise, so it wanders where the size of moves does.
   */
  float distance(int window) {
    float score = band.scores[window];
    float weaker = score * band.mean > 0 ? Math.min(Math.abs(score), Math.abs(band.mean)) : 0;
    float tie = weaker < FULL_TIE ? weaker / FULL_TIE : 1;
    float wander = WANDER * unrest() * tie;
    float lasting = (float) Math.sqrt(wander * wander + rhythm);
    float error = band.errors[window];
    float distance = band.distance(window, lasting);
    if (!(Math.abs(distance) > 2)) {
      return distance;
    }
    // A link's other errors cover the tails of z, unless it is steady and the window short.
    float tails = !link() || (unrest() < 0.5 && error > 0.15) ? tails(score) : 1;
    // A link that breaks falls to 0. What lies past that speaks as much against a break.
    boolean overshot = link() && r[window] * usual < 0;
    float past = overshot ? WindowLengths.z(r[window]) / band.fullError(error, lasting) : 0;
    float squared = Math.max(0, distance * distance - past * past);
    return Math.copySign(tails * (float) Math.sqrt(squared), distance);
  }

  /**
   * Far out, z has heavier tails than a normal law. Returns the share of a score's distance from
   * the mean that the likelihood ratio bears out.
   */
  private float tails(float score) {
    float seen = WindowLengths.r(score);
    float tanh = (seen - usual) / (1.0001f - seen * usual);
    double ratio = -StrictMath.log1p(-Math.min(0.9999, tanh * tanh));
    return (float) Math.min(1, Math.sqrt(ratio) / Math.abs(score - band.mean));
  }

  /** Finds the window that is furthest from the band, unless all are near the mean. */
  void findPeak() {
    peak = 0;
    for (int left = astray; left != 0; left &= left - 1) {
      int window = Integer.numberOfTrailingZeros(left);
      float distance = Math.abs(distance(window));
      if (distance > peak) {
        peak = distance;
        peakWindow = window;
      }
    }
  }

  /** Ends a generation of its band, and brings the usual r and the errors into line. */
  void learn(WindowLengths spans, long end) {
    band.learn(spans, end);
    trust(spans);
    usual =
        Math.abs(WindowLengths.z(usual) - band.mean) < 0.1
            ? WindowLengths.r(band.mean, usual)
            : WindowLengths.r(band.mean);
  }

  void keep(Section section, WindowLengths spans) {
    role = section.keep("role", role);
    noticed = section.keep("noticed", noticed);
    usual = section.keep("usual", usual);
    rhythm = section.keep("rhythm", rhythm);
    band.keep(section, spans);
  }
}
