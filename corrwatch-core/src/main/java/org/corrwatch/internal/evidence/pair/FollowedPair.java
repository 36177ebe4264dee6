package org.corrwatch.internal.evidence.pair;

import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;

/** Two variables that are followed batch by batch, with the band of their normal correlation. */
final class FollowedPair {
  /** The distance from its band at which it draws attention. */
  static final float NOTICEABLE = 3;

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

  /** While it is awake, the largest distance of any window from the band, and that window. */
  float peak;

  int peakWindow;

  /** Its place among the followed pairs, and in their windows. */
  int place;

  /** The number of the batch after the latest in which its band was given every score. */
  long scored = -1;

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
    return Math.abs(usual) >= PlainFigures.LINK && role != Role.SUSPECT;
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
    return WindowLengths.bounded(windows.r[window][place]);
  }

  /** Teaches its band the mean and the spread, from windows too near to alarm or to widen it. */
  void rest(long end, BroadShifts shifts, int weight) {
    boolean steady = steady();
    float error = steady ? spans.windowErrors[0] : windowError(0);
    float longer = steady ? spans.windowErrors[Band.MEAN_WINDOW] : windowError(Band.MEAN_WINDOW);
    band.note(
        score(0, error, end, shifts), error, score(Band.MEAN_WINDOW, longer, end, shifts), weight);
  }

  /** Returns the standard error of a window in Gaussian rows, or infinity if it is too empty. */
  float windowError(int window) {
    return error(Integer.bitCount(a.live & b.live & (1 << spans.lengths[window]) - 1));
  }

  /** Returns whether every window has the error that its length gives. */
  boolean steady() {
    return (a.live & b.live) == Variable.ALWAYS && !(a.sparse() && b.sparse());
  }

  /** Gives its band the scores of the latest windows. */
  void score(long end, BroadShifts shifts) {
    scored = end;
    for (int window = 0; window < spans.count(); window++) {
      band.errors[window] = windowError(window);
      boolean valid = end - spans.lengths[window] >= band.validFrom;
      band.scores[window] = valid ? score(window, band.errors[window], end, shifts) : Float.NaN;
    }
  }

  private float score(int window, float error, long end, BroadShifts shifts) {
    float z = windows.z[window][place];
    if (!astray(z, error)) {
      return error < Float.POSITIVE_INFINITY ? z : Float.NaN;
    }
    int length = spans.lengths[window];
    return forgiven(z, shifts.expected(usual, end, window), a.kept(length) * b.kept(length));
  }

  private boolean astray(float z, float error) {
    return (z - band.mean) * (z - band.mean) > 4 * error * error;
  }

  /** Brings all up to date if it rests, as an alarm may concern it. */
  void wake(long end, BroadShifts shifts) {
    if (scored != end) {
      score(end, shifts);
    }
  }

  /** Moves a z towards the mean, by up to what the shift of all pairs and idleness explain. */
  float forgiven(float z, float expected, float kept) {
    float shift = WindowLengths.z(expected) - band.mean;
    float loss = kept < 1 ? WindowLengths.z(usual * kept) - WindowLengths.z(usual) : 0;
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
    float distance = normalDistance(window);
    return Math.abs(distance) > 2 ? tails(band.scores[window]) * distance : distance;
  }

  private float normalDistance(int window) {
    float score = band.scores[window];
    float weaker = score * band.mean > 0 ? Math.min(Math.abs(score), Math.abs(band.mean)) : 0;
    float tie = weaker < FULL_TIE ? weaker / FULL_TIE : 1;
    float wander = WANDER * unrest() * tie;
    float lasting = (float) Math.sqrt(wander * wander + rhythm);
    return band.distance(window, lasting);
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
    for (int window = 0; window < spans.count(); window++) {
      if (band.outside(band.scores[window]) != 0
          && astray(windows.z[window][place], band.errors[window])
          && Math.abs(normalDistance(window)) > peak) {
        float distance = Math.abs(distance(window));
        peakWindow = distance > peak ? window : peakWindow;
        peak = Math.max(peak, distance);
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
  }

  void keep(Section section) {
    role = section.keep("role", role);
    noticed = section.keep("noticed", noticed);
    usual = section.keep("usual", usual);
    rhythm = section.keep("rhythm", rhythm);
    band.keep(section, spans);
  }
}
