package org.corrwatch.past;

import static org.corrwatch.past.PairTracks.FEWEST_BLOCKS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Event;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.past.CutSearch.Cut;
import org.corrwatch.past.PairSuspects.Ends;

/** Cuts a history into regimes: follows pairs, finds cuts by blocks, and puts each on its row. */
final class Regimes {
  /** The pairs that place a cut on its row. */
  private static final int WITNESSES = 20;

  private static final int NAMED = 5;

  /** How many blocks a cut may move to reach its row. */
  private static final int REACH = 5;

  private final List<String> names;
  private final PastMoves moves;
  private final PlainSteps plain;
  private final Workers workers;
  private final DoubleConsumer progress;
  private final double pairsInAll;
  private final List<Ends> sample;

  Regimes(List<String> names, double[][] rows, Workers workers, DoubleConsumer progress) {
    this.names = names;
    moves = new PastMoves(Returns.of(rows), rows.length, workers);
    plain = new PlainSteps(rows);
    this.workers = workers;
    this.progress = progress;
    int[] moving = IntStream.range(0, names.size()).filter(this::hasMoves).toArray();
    pairsInAll = moving.length * (moving.length - 1.0) / 2;
    sample = PairSuspects.sample(moving);
  }

  private boolean hasMoves(int variable) {
    float[] track = moves.of(variable);
    return IntStream.range(0, moves.end - moves.start).anyMatch(t -> track[t] != 0);
  }

  List<Regime> find() {
    if (sample.isEmpty()) {
      throw new IllegalArgumentException("regimes needs at least 2 variables that move");
    }
    boolean all = sample.size() == pairsInAll;
    PairTracks tracks =
        follow(
            sample,
            all
                ? List.of()
                : PairSuspects.unsteady(moves, workers, share -> progress.accept(share / 2)));
    List<Cut> cuts =
        CutSearch.cuts(
            (from, to) -> new CutEvidence(tracks, sample.size(), pairsInAll, from, to),
            tracks.blocks);
    int count = cuts.size() + 1;
    int[] rows = new int[count + 1];
    rows[count] = moves.end;
    List<List<Ends>> witnesses = new ArrayList<>(List.of(List.of()));
    for (int k = 1; k < count; k++) {
      int from = k == 1 ? 0 : cuts.get(k - 2).block();
      int cut = cuts.get(k - 1).block();
      int to = k == cuts.size() ? tracks.blocks : cuts.get(k).block();
      witnesses.add(witnesses(tracks, from, cut, to));
      if (!all) {
        List<Ends> changed =
            PairSuspects.changed(moves, tracks.row(from), tracks.row(cut), tracks.row(to), workers);
        witnesses.set(k, witnesses(follow(witnesses.get(k), changed), from, cut, to));
      }
      rows[k] = rowOf(tracks, witnesses.get(k), from, cut, to);
      progress.accept(0.5 + 0.5 * k / count);
    }
    List<Regime> regimes = new ArrayList<>();
    regimes.add(new Regime(names, plain, 0, rows[1], Double.NaN, List.of()));
    for (int k = 1; k < count; k++) {
      double pValue = Math.max(1e-300, StrictMath.exp(cuts.get(k - 1).logP()));
      List<Event.Pair> pairs = named(witnesses.get(k), rows[k - 1], rows[k], rows[k + 1]);
      regimes.add(new Regime(names, plain, rows[k], rows[k + 1], pValue, pairs));
    }
    progress.accept(1);
    return List.copyOf(regimes);
  }

  private PairTracks follow(List<Ends> first, List<Ends> more) {
    List<Ends> pairs = Stream.concat(first.stream(), more.stream()).distinct().toList();
    return new PairTracks(moves, pairs, first.size(), workers);
  }

  /** Returns the pairs that differ most surely across a cut, and at least 0.7 as surely as any. */
  private static List<Ends> witnesses(PairTracks tracks, int from, int cut, int to) {
    double[] differences = new double[tracks.pairs.size()];
    tracks.differences(from, cut, to, FEWEST_BLOCKS, tracks.noise(from, to), differences);
    double least = 0.7 * Arrays.stream(differences).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, differences.length)
        .filter(k -> Math.abs(differences[k]) >= least)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -Math.abs(differences[k])))
        .limit(WITNESSES)
        .map(tracks.pairs::get)
        .toList();
  }

  /** Returns the row near a cut from which the later correlations are likeliest to hold. */
  private int rowOf(PairTracks tracks, List<Ends> witnesses, int from, int cut, int to) {
    int first = tracks.row(cut - Math.min(REACH, (cut - from - 1) / 2));
    int last = tracks.row(cut + Math.min(REACH, (to - cut - 1) / 2));
    double[] gains = new double[last - first];
    for (Ends pair : witnesses) {
      double before = correlation(pair, tracks.row(from), tracks.row(cut));
      double after = correlation(pair, tracks.row(cut), tracks.row(to));
      for (int t = 0; t < gains.length; t++) {
        double x = moves.of(pair.a())[first - moves.start + t];
        double y = moves.of(pair.b())[first - moves.start + t];
        gains[t] += x * y == 0 ? 0 : logDensity(x, y, before) - logDensity(x, y, after);
      }
    }
    int best = first;
    double sum = 0;
    double most = 0;
    for (int t = 0; t < gains.length; t++) {
      sum += gains[t];
      best = sum > most ? first + t + 1 : best;
      most = Math.max(most, sum);
    }
    return best;
  }

  /** That of the direction of two moves, which does not depend on how large both are. */
  private static double logDensity(double x, double y, double r) {
    return StrictMath.log(Math.sqrt(1 - r * r) / (1 - 2 * r * x * y / (x * x + y * y)));
  }

  private double correlation(Ends pair, int from, int to) {
    float[] x = moves.of(pair.a());
    float[] y = moves.of(pair.b());
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int t = from - moves.start; t < to - moves.start; t++) {
      products += 2 * x[t] * y[t];
      squares += x[t] * y[t] == 0 ? 0 : x[t] * x[t] + y[t] * y[t];
    }
    return 0.99 * products / squares;
  }

  private List<Event.Pair> named(List<Ends> witnesses, int from, int cut, int to) {
    return witnesses.stream()
        .map(
            pair ->
                new Event.Pair(
                    names.get(pair.a()),
                    names.get(pair.b()),
                    plain.correlation(pair.a(), pair.b(), from, cut),
                    plain.correlation(pair.a(), pair.b(), cut, to)))
        .filter(pair -> !Double.isNaN(pair.after() - pair.before()))
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.after() - pair.before())))
        .limit(NAMED)
        .toList();
  }
}
