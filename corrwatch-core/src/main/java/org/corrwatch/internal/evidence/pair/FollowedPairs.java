package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.pair.FollowedPair.Role;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The pairs that have a band. Of few variables that is all. Of many it is each one's closest
 * partners, a sample, and whatever the screen points out.
 */
final class FollowedPairs {
  /** Up to so many variables, every pair is followed. */
  static final int MOST_UNSCREENED = 64;

  private static final int PARTNERS = 4;
  private static final int SAMPLE = 192;
  private static final int BLOCK = 1024;

  /** Among so many pairs, one that is near its band is of no interest. */
  private static final int FEWEST_RESTING = 100;

  /** A suspect is let go after so many batches in which it drew no attention. */
  private static final int PATIENCE = 12;

  /** One whose band is this wide knows something that the screen does not, and stays. */
  private static final float UNRULY = 0.6f;

  final List<FollowedPair> all = new ArrayList<>();

  /** Those that do not rest in the latest batch. */
  final List<FollowedPair> awake = new ArrayList<>();

  final PairWindows windows;

  private final Map<Long, FollowedPair> byKey = new HashMap<>();
  private final Map<Variable, List<FollowedPair>> byVariable = new HashMap<>();
  private final Moves moves;
  private final WindowLengths spans;
  private final boolean adapt;
  private final Workers workers;
  private @Nullable PairScreen screen;

  FollowedPairs(Moves moves, WindowLengths spans, boolean adapt, Workers workers) {
    this.moves = moves;
    this.spans = spans;
    this.adapt = adapt;
    this.workers = workers;
    windows = new PairWindows(spans);
  }

  @Nullable FollowedPair find(Variable a, Variable b) {
    return byKey.get(FollowedPair.key(a, b));
  }

  /** Returns those of a variable's pairs that are followed, in the order in which they came. */
  List<FollowedPair> of(Variable variable) {
    return byVariable.computeIfAbsent(variable, key -> new ArrayList<>());
  }

  /** Returns two variables' usual correlation, whether they are followed or not. */
  float usual(Variable a, Variable b) {
    FollowedPair pair = find(a, b);
    return pair != null ? pair.usual : moves.past(a, b).r();
  }

  boolean hashed() {
    return screen instanceof HashScreen;
  }

  boolean screened() {
    return screen != null;
  }

  /**
   * Follows, and returns without learning them, the pairs that the watched variables call for.
   *
   * @param wanted which may be followed
   * @param screening whether the others are to be screened
   */
  List<FollowedPair> choose(
      List<Variable> watched, BiPredicate<Variable, Variable> wanted, boolean screening) {
    int known = all.size();
    int p = watched.size();
    screen = null;
    if (p <= MOST_UNSCREENED) {
      for (int j = 1; j < p; j++) {
        for (int i = 0; i < j; i++) {
          follow(watched.get(i), watched.get(j), Role.SAMPLE, wanted);
        }
      }
      return measureNew(known, 0);
    }
    MoveVectors excerpts = moves.past(watched);
    SplittableRandom random = new SplittableRandom(moves.batches());
    long sampled = all.stream().filter(it -> it.role == Role.SAMPLE).count();
    for (long left = SAMPLE - sampled; left > 0 && screening; left--) {
      follow(watched.get(random.nextInt(p)), watched.get(random.nextInt(p)), Role.SAMPLE, wanted);
    }
    for (Variable variable : watched) {
      int[] partners = moves.partners.of(variable.column);
      for (int rank = 0; rank < Math.min(PARTNERS, partners.length); rank++) {
        Variable partner = moves.all.get(partners[rank]);
        follow(variable, partner, Role.PARTNER, wanted);
      }
    }
    // The closest of so many pairs may be close by chance, and would then seem to break.
    double chance =
        Math.sqrt(
            2
                * StrictMath.log(10.0 * p * p)
                * spans.variance(excerpts.dimension() / (double) spans.n));
    List<FollowedPair> fresh = measureNew(known, StrictMath.tanh(chance));
    if (screening) {
      screen = screen(watched);
      if (screen instanceof TableScreen table) {
        table.learn(excerpts);
      }
    }
    return fresh;
  }

  /** Gives the pairs from some place on their usual r, and drops the partners that are too weak. */
  private List<FollowedPair> measureNew(int from, double weakest) {
    List<FollowedPair> fresh = all.subList(from, all.size());
    forEach(fresh, pair -> pair.usual = moves.past(pair.a, pair.b).r());
    Predicate<FollowedPair> weak =
        pair -> pair.role == Role.PARTNER && Math.abs(pair.usual) < weakest;
    fresh.stream().filter(weak).forEach(this::unlist);
    fresh.removeIf(weak);
    for (int place = from; place < all.size(); place++) {
      all.get(place).place = place;
    }
    return List.copyOf(fresh);
  }

  private PairScreen screen(List<Variable> watched) {
    return watched.size() <= PartnerSearch.MOST_EXACT
        ? new TableScreen(watched, spans, workers)
        : new HashScreen(watched, spans, workers);
  }

  private void follow(Variable a, Variable b, Role role, BiPredicate<Variable, Variable> wanted) {
    FollowedPair known = find(a, b);
    if (known != null) {
      known.role = known.role == Role.SUSPECT ? role : known.role;
    } else if (a != b && wanted.test(a, b)) {
      add(
          a.id < b.id
              ? new FollowedPair(a, b, role, windows, adapt)
              : new FollowedPair(b, a, role, windows, adapt));
    }
  }

  private void add(FollowedPair pair) {
    pair.noticed = moves.batches();
    list(pair);
  }

  private void list(FollowedPair pair) {
    pair.place = all.size();
    all.add(pair);
    windows.reserve(all.size());
    byKey.put(FollowedPair.key(pair.a, pair.b), pair);
    of(pair.a).add(pair);
    of(pair.b).add(pair);
  }

  /** Takes a pair out of every list but {@link #all}. */
  private void unlist(FollowedPair pair) {
    byKey.remove(FollowedPair.key(pair.a, pair.b));
    for (Variable variable : List.of(pair.a, pair.b)) {
      if (of(variable).remove(pair) && of(variable).isEmpty()) {
        byVariable.remove(variable);
      }
    }
  }

  /** Sums up the recent batches anew, as after a training or when columns have moved. */
  void recall() {
    forEach(all, pair -> windows.recall(pair.place, pair.a, pair.b, moves.batches()));
    windows.correlate(0, all.size(), moves.batches());
  }

  /** Returns two variables' pair, which is followed and learned from now on if it was not. */
  FollowedPair require(Variable a, Variable b, BroadShifts shifts) {
    int known = all.size();
    follow(a, b, Role.SUSPECT, (one, other) -> true);
    learn(all.subList(known, all.size()), shifts);
    return Objects.requireNonNull(find(a, b));
  }

  /** Learns new pairs from their past, and brings them up to the latest batch. */
  void learn(List<FollowedPair> pairs, BroadShifts shifts) {
    learn(pairs, shifts, moves.batches());
    windows.correlate(0, all.size(), moves.batches());
  }

  private void learn(List<FollowedPair> pairs, BroadShifts shifts, long end) {
    forEach(
        pairs,
        pair -> {
          PairHistory past = moves.past(pair.a, pair.b);
          pair.centre(past);
          pair.open(past, shifts);
          windows.recall(pair.place, pair.a, pair.b, end);
        });
  }

  /** Follows the pairs that the screen points out, and takes the latest batch into every pair. */
  void advance(BroadShifts shifts, float near) {
    long end = moves.batches();
    List<PairScreen.Suspect> suspects =
        screen == null ? List.of() : screen.look(end, adapt, (a, b) -> find(a, b) != null);
    if (!suspects.isEmpty()) {
      int known = all.size();
      int most = known + 32 + moves.all.size() / 4;
      suspects.sort(Comparator.comparingDouble(suspect -> -suspect.score()));
      for (int k = 0; k < suspects.size() && all.size() < most; k++) {
        follow(suspects.get(k).a(), suspects.get(k).b(), Role.SUSPECT, (a, b) -> true);
      }
      learn(all.subList(known, all.size()), shifts, end - 1);
    }
    workers.forEach(
        (all.size() + BLOCK - 1) / BLOCK,
        block ->
            windows.advance(
                all, block * BLOCK, Math.min(all.size(), (block + 1) * BLOCK), end, near));
  }

  /** Scores the pairs that are not near their bands, and lets the others rest. */
  void score(BroadShifts shifts) {
    boolean rests = all.size() >= FEWEST_RESTING;
    long end = moves.batches();
    List<List<FollowedPair>> parts = new ArrayList<>();
    while (parts.size() * BLOCK < all.size()) {
      parts.add(new ArrayList<>());
    }
    workers.forEach(
        parts.size(),
        block -> {
          for (int k = block * BLOCK, to = Math.min(all.size(), k + BLOCK); k < to; k++) {
            FollowedPair pair = all.get(k);
            pair.advance(end, shifts, rests, adapt);
            if (!pair.resting) {
              parts.get(block).add(pair);
            }
          }
        });
    awake.clear();
    parts.forEach(awake::addAll);
  }

  /** Lets go of the suspects of which nothing has come. */
  void prune() {
    long end = moves.batches();
    awake.forEach(pair -> pair.noticed = pair.peak > FollowedPair.NOTICEABLE ? end : pair.noticed);
    boolean room = all.size() < 4000 + 12L * moves.all.size();
    if (screen != null && end % Band.GENERATION == 0) {
      drop(
          pair ->
              pair.role == Role.SUSPECT
                  && pair.band.holders + pair.band.witnesses == 0
                  && end - pair.noticed > PATIENCE
                  && !(room && (pair.band.validFrom > 0 || pair.band.width() > UNRULY)));
    }
  }

  void drop(Predicate<FollowedPair> unwanted) {
    all.removeIf(
        pair -> {
          boolean gone = unwanted.test(pair);
          if (gone) {
            pair.band.dropped = true;
            unlist(pair);
            if (screen != null) {
              screen.letGo(pair);
            }
          }
          return gone;
        });
    for (int place = 0, run = 0; place < all.size(); place += run) {
      int from = all.get(place).place;
      for (run = 0; place + run < all.size() && all.get(place + run).place == from + run; run++) {
        all.get(place + run).place = place + run;
      }
      windows.move(from, place, from == place ? 0 : run);
    }
  }

  void forEach(List<FollowedPair> pairs, Consumer<FollowedPair> task) {
    workers.forEach(
        (pairs.size() + BLOCK - 1) / BLOCK,
        block -> {
          for (int k = block * BLOCK; k < Math.min(pairs.size(), (block + 1) * BLOCK); k++) {
            task.accept(pairs.get(k));
          }
        });
  }

  void keep(Section section, List<Variable> watched) {
    int[] a = section.keep("a", all.stream().mapToInt(pair -> pair.a.column).toArray());
    int[] b = section.keep("b", all.stream().mapToInt(pair -> pair.b.column).toArray());
    for (int k = 0; k < a.length; k++) {
      if (section.loading()) {
        list(
            new FollowedPair(
                moves.all.get(a[k]), moves.all.get(b[k]), Role.SAMPLE, windows, adapt));
      }
      all.get(k).keep(section);
    }
    if (section.keep("screened", screen != null)) {
      screen = screen != null ? screen : screen(watched);
      screen.keep(section);
    }
    if (section.loading()) {
      recall();
    }
  }
}
