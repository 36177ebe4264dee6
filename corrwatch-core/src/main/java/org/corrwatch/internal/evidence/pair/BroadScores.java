package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.state.Section;

/**
 * The pairs at large, seen through a panel of them. Their shift comes down to two scores with bands
 * of their own: the mean correlation, and how strong the ties are whatever their signs.
 */
final class BroadScores {
  private static final int PANEL = BroadShifts.MOST_PAIRS / 2;

  /** The sum of the panel's squared correlations that gives its ties a strength to speak of. */
  private static final float FEWEST_TIES = 5;

  /** The least standard error of a score, in that of one pair. */
  private static final float LEAST_NOISE = 0.07f;

  /** A shift of the mean correlation as small as a few times this is of no interest. */
  private static final float LASTING = 0.01f;

  final Band level;
  final Band strength;
  BroadShifts shifts;

  /** Whether enough of the panel was at work for a shift to be fitted to every latest window. */
  boolean forgiving;

  private final WindowLengths spans;
  private List<FollowedPair> panel = List.of();
  private final float[] usual = new float[2 * PANEL];

  private final int[] places = new int[2 * PANEL];

  /** The panel's mean r, and the size and the mean sign of its pairs when each counts as r². */
  private float meanUsual;

  private float tie;
  private float sign;
  private boolean tied;

  BroadScores(WindowLengths spans, boolean adapt) {
    this.spans = spans;

    level = new Band(spans, adapt, false, LEAST_NOISE * LEAST_NOISE);
    strength = new Band(spans, adapt, false, LEAST_NOISE * LEAST_NOISE);

    level.start(spans, 0, 1, 1);
    strength.start(spans, 0, 1, 1);
    shifts = new BroadShifts(spans, Moves.REMEMBERED);
  }

  List<Band> bands() {
    return List.of(level, strength);
  }

  float distance(Band band, int window) {
    return Math.abs(band.distance(window, band == level ? LASTING : 2 * LASTING));
  }

  /** Draws the panel anew. */
  void choose(List<FollowedPair> pairs) {
    List<FollowedPair> next = new ArrayList<>();
    for (FollowedPair.Role role : List.of(FollowedPair.Role.SAMPLE, FollowedPair.Role.PARTNER)) {
      List<FollowedPair> lively =
          pairs.stream()
              .filter(it -> it.role == role && it.a.usualActivity > 0.3 && it.b.usualActivity > 0.3)
              .toList();
      int count = Math.min(lively.size(), role == FollowedPair.Role.SAMPLE ? PANEL : PANEL / 3);
      for (int k = 0; k < count; k++) {
        next.add(lively.get((int) ((long) k * lively.size() / count)));
      }
    }
    panel = next;
    describe();
  }

  /** Sums up the panel's usual correlations. */
  void describe() {
    float sum = 0;
    float squares = 0;
    float signedSquares = 0;
    float cubes = 0;
    for (FollowedPair pair : panel) {
      float m = pair.usual;
      sum += m;
      squares += m * m;
      signedSquares += m * Math.abs(m);
      cubes += m * m * Math.abs(m);
    }
    meanUsual = sum / Math.max(1, panel.size());
    tie = squares > 0 ? cubes / squares : 0;
    sign = squares > 0 ? signedSquares / squares : 0;
    tied = squares >= FEWEST_TIES;
  }

  /** Returns by how much a window's shift moves the mean correlation, and the size of a tie. */
  private float[] scores(long end, int window) {
    float common = shifts.common(end, window);
    float tightening = shifts.tightening(end, window);
    return new float[] {
      common * (1 - meanUsual) + tightening * meanUsual, common * (sign - tie) + tightening * tie
    };
  }

  /** Fits the shifts of the training windows, and learns the bands from them. */
  void train(int batches) {
    shifts = new BroadShifts(spans, batches + 1);
    List<PairHistory> pasts =
        panel.stream().map(it -> new PairHistory(it.a, it.b, false, 0, batches)).toList();
    float[] seen = new float[panel.size()];
    float[][][] history = new float[2][spans.count()][batches + 1];
    for (int end = 1; end <= batches; end++) {
      for (int window = 0; window < spans.count(); window++) {
        int length = spans.lengths[window];
        int count = 0;
        for (int k = 0; k < panel.size() && length <= end; k++) {
          if (pasts.get(k).live(end, length) == length) {
            usual[count] = panel.get(k).usual;
            seen[k] = pasts.get(k).r(end, length);
            places[count++] = k;
          }
        }
        boolean fitted = shifts.fit(end, window, usual, seen, places, count);
        float[] scores = scores(end, window);
        history[0][window][end] = fitted ? scores[0] : Float.NaN;
        history[1][window][end] = fitted ? scores[1] : Float.NaN;
      }
    }
    train(level, history[0]);
    train(strength, history[1]);
  }

  private void train(Band band, float[][] history) {
    double squares = 0;
    int count = 0;
    for (int end = 1; end < history[0].length; end++) {
      if (!Float.isNaN(history[0][end])) {
        squares += Math.pow(history[0][end] / spans.error(spans.lengths[0]), 2);
        count++;
      }
    }
    band.start(spans, 0, count == 0 ? 1 : (float) (squares / count), count);
    for (int window = 0; window < spans.count(); window++) {
      for (int end = 1; end < history[window].length; end++) {
        band.widen(history[window][end], spans.error(spans.lengths[window]));
      }
    }
  }

  void endTraining() {
    describe(); // a change in the training has moved some usual correlations
    shifts = shifts.latest(spans, Moves.REMEMBERED);
  }

  /** Fits and scores the latest windows, given every pair's r by window and place. */
  void score(long end, float[][] r) {
    forgiving = true;
    int steady = 0;
    List<FollowedPair> fitful = new ArrayList<>();
    for (int k = 0; k < panel.size(); k++) {
      FollowedPair pair = panel.get(k);
      if (pair.band.holders == 0 && pair.steady()) {
        places[steady] = pair.place;
        usual[steady++] = pair.usual;
      } else if (pair.band.holders == 0) {
        fitful.add(pair);
      }
    }
    for (int window = 0; window < spans.count(); window++) {

      int count = steady;
      float error = steady * spans.windowErrors[window];
      for (int k = 0; k < fitful.size(); k++) {
        FollowedPair pair = fitful.get(k);
        float own = pair.windowError(window);
        if (own < Float.POSITIVE_INFINITY) {
          usual[count] = pair.usual;
          places[count++] = pair.place;
          error += own;
        }
      }
      // What is left of the panel when most of it is off does not speak for the whole.
      boolean fitted =
          shifts.fit(end, window, usual, r[window], places, count) && 2 * count > panel.size();
      forgiving &= fitted;
      float[] scores = scores(end, window);
      long start = end - spans.lengths[window];
      error *= (float) Math.sqrt((double) panel.size() / count) / count;
      level.scores[window] = fitted && start >= level.validFrom ? scores[0] : Float.NaN;
      strength.scores[window] =
          fitted && tied && start >= strength.validFrom ? scores[1] : Float.NaN;
      level.errors[window] = error;
      strength.errors[window] = error;
    }
  }

  /** Returns the pairs that stand for all. */
  List<FollowedPair> sample() {
    return panel.stream().filter(it -> it.role == FollowedPair.Role.SAMPLE).toList();
  }

  /** The bands of the pairs must have their numbers. */
  void keep(Section section, List<FollowedPair> pairs) {
    level.keep(section.section("level"), spans);
    strength.keep(section.section("strength"), spans);
    shifts.keep(section.section("shifts"));
    int[] numbers = section.keep("panel", panel.stream().mapToInt(it -> it.band.number).toArray());
    panel = Arrays.stream(numbers).mapToObj(pairs::get).toList();
    describe();
  }
}
