package org.corrwatch.internal.evidence.pair;

import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;

/** Two variables that are followed batch by batch, with the band of their normal correlation. */
final class FollowedPair {
  /** A pair whose usual |r| is at least this is a link. */
  static final float LINK = 0.35f;

  /** Between steady variables a window is sure only to within so many more standard errors. */
  private static final float STEADY_MARGIN = 0.5f;

  /** The error in z, however long the window, of a link whose variables swing in size. */
  private static final float WANDER = 0.16f;

  /** The z from which a link has all of that error; a weaker one has it in proportion. */
  private static final float FULL_TIE = 0.7f;

  /**
   * A pair that was picked from many may owe that to a rhythm, and has this multiple of the
   * variance that its rhythm shows. Given to every pair of few variables, it lost a tenth of new
   * links.
   */
  private static final float RHYTHM = 3;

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

  /** The largest distance of any window from the band, and that window. */
  float peak;

  int peakWindow;

  /** Its place among the followed pairs, and in their windows. */
  int place;

  /** Whether only {@link #r} is up to date, as nothing else was needed. */
  boolean resting;

  /** A bit for each window that is not too near the mean to alarm or to open the band. */
  private int astray;

  /** The variance of z that comes of a rhythm that both keep. */
  private float rhythm;

  private final PairWindows windows;
  private final WindowLengths spans;

  FollowedPair(Variable a, Variable b, Role role, PairWindows windows, boolean adapt) {
    this.windows = windows;
    this.spans = windows.spans;
    this.a = a;
    this.b = b;
    this.role = role;
    band = new Band(spans, adapt, true, 1);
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
  void trust() {
    band.sure = Band.SURE + (1 - unrest()) * STEADY_MARGIN;
    band.expectSpread(spans, a.inflation(b));
    float loose = 1 - usual * usual;
    rhythm = role == Role.SAMPLE ? 0 : RHYTHM * a.rhythm(b) * loose * loose;
  }

  /** Two rare events that coincide by chance can fill a short window, but not a long one. */
  private float error(int batches) {
    float error = spans.error(batches);
    return a.sparse() && b.sparse() ? error * (1 + 4 * error) : error;
  }

  /** Learns its mean and its spread. */
  void centre(PairHistory past) {
    usual = past.r();
    windows.usual[place] = usual;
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
  void open(PairHistory past, BroadShifts shifts) {
    trust();
    for (int window = 0; window < spans.count(); window++) {
      int length = spans.lengths[window];
      for (long end = past.to; end >= past.from + length; end -= 1 + length / 4) {
        float z = WindowLengths.z(past.r(end, length));
        float error = error(past.live(end, length));
        if (Math.abs(z - band.mean) > band.sure * error) {
          float expected = shifts.expected(usual, end, window);
          band.widen(forgiven(z, expected, past.kept(end, length)), error);
        }
      }
    }
  }

  /** Returns the correlation in a window. */
  float r(int window) {
    return windows.r[window][place];
  }

  /**
   * Follows its windows to the batch that has just come. Nearly always both variables are live and
   * every window is too near the mean to alarm or to widen the band. Then the pair rests, and needs
   * no more work.
   *
   * @param rests whether it may rest
   */
  void advance(long end, boolean rests, boolean adapt) {
    peak = 0;
    resting = rests && windows.near[place] && band.atEase(end);
    if (!resting) {
      measure(end);
    } else if (adapt) {
      float shortest = WindowLengths.z(r(0));
      band.note(shortest, spans.error(spans.lengths[0]), WindowLengths.z(r(Band.MEAN_WINDOW)));
    }
  }

  /** Confines each window's correlation to the batches in which both were live. */
  void measure(long end) {
    int both = a.live & b.live;
    int slot = a.history.slot(end - 1);
    float squaresA = 0;
    float squaresB = 0;
    for (int window = 0, back = 0; window < spans.count(); window++) {
      int length = spans.lengths[window];
      for (; back < length && a.live != b.live; back++) {
        if ((both >> back & 1) != 0) {
          squaresA += a.history.squares[slot];
          squaresB += b.history.squares[slot];
        }
        slot = (slot == 0 ? a.history.capacity : slot) - 1;
      }
      float value =
          a.live == b.live
              ? r(window)
              : windows.product(place, end, length)
                  / (float) Math.sqrt((double) squaresA * squaresB);
      windows.r[window][place] = value > 1 ? 1 : value < -1 ? -1 : value;
      band.errors[window] = error(Integer.bitCount(both & (1 << length) - 1));
    }
  }

  /** Returns whether a window is of an unchanged pair at work, and so tells of pairs at large. */
  boolean typical(int window) {
    return band.holders == 0 && band.errors[window] < Float.POSITIVE_INFINITY;
  }

  /** Scores the windows that {@link #measure} worked out. */
  void score(long end, BroadShifts shifts) {

    astray = 0;
    for (int window = 0; window < spans.count(); window++) {
      int length = spans.lengths[window];
      float error = band.errors[window];

      if (error == Float.POSITIVE_INFINITY || end - length < band.validFrom) {
        band.scores[window] = Float.NaN;
        continue;
      }
      float z = WindowLengths.z(r(window));

      if (Math.abs(z - band.mean) > 2 * error) {
        float kept = a.kept(length) * b.kept(length);
        z = forgiven(z, shifts.expected(usual, end, window), kept);
        astray |= 1 << window;
      }
      band.scores[window] = z;
    }
  }

  /** Brings all up to date if it rests, as an alarm may concern it. */
  void wake(long end, BroadShifts shifts) {
    if (resting) {
      resting = false;
      measure(end);
      score(end, shifts);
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
    float distance = band.distance(window, lasting);
    return Math.abs(distance) > 2 ? tails(score) * distance : distance;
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
  void learn(long end) {
    band.learn(spans, end);
    trust();
    usual =
        Math.abs(WindowLengths.z(usual) - band.mean) < 0.1
            ? WindowLengths.r(band.mean, usual)
            : WindowLengths.r(band.mean);
    windows.usual[place] = usual;
  }

  void keep(Section section) {
    role = section.keep("role", role);
    noticed = section.keep("noticed", noticed);
    usual = section.keep("usual", usual);
    rhythm = section.keep("rhythm", rhythm);
    band.keep(section, spans);
  }
}
