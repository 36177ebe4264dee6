package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.band.FollowedPair.Role;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * The pairs that have a band. Of few variables that is all. Of many it is each one's closest
 * partners, a sample, and whatever the screen points out.
 */
final class FollowedPairs {
  /** Up to so many variables, every pair is followed. */
  static final int MOST_UNSCREENED = 64;

  private static final int PARTNERS = 4;
  private static final double WEAKEST_PARTNER = 0.3;
  private static final int SAMPLE = 192;
  private static final int BLOCK = 256;

  /** Among so many pairs, one that is near its mean is of no interest. */
  private static final int FEWEST_RESTING = 100;

  /** A suspect is let go after so many batches nearer to its band than so many standard errors. */
  private static final int PATIENCE = 12;

  private static final float NOTICEABLE = 3;

  /** One whose band is this wide knows something that the screen does not, and stays. */
  private static final float UNRULY = 0.6f;

  final List<FollowedPair> all = new ArrayList<>();

  /** Those that do not rest in the latest batch. */
  final List<FollowedPair> awake = new ArrayList<>();

  private final Map<Long, FollowedPair> byKey = new HashMap<>();
  private final Variables variables;
  private final WindowLengths spans;
  private final Tuning tuning;
  private final Workers workers;
  private @Nullable PairScreen screen;

  /** The number of the first batch after the training. */
  long trained;

  FollowedPairs(Variables variables, Tuning tuning, Workers workers) {
    this.variables = variables;
    this.spans = variables.spans;
    this.tuning = tuning;
    this.workers = workers;
  }

  @Nullable FollowedPair find(Variable a, Variable b) {
    return byKey.get(FollowedPair.key(a, b));
  }

  /** Returns two variables' usual correlation, whether they are followed or not. */
  float usual(Variable a, Variable b) {
    FollowedPair pair = find(a, b);
    return pair != null ? pair.usual : past(a, b).r();
  }

  boolean hashed() {
    return screen instanceof HashScreen;
  }

  boolean screened() {
    return screen != null;
  }

  /** The batches to learn from: of the training, or the latest that no window could still claim. */
  private record Past(boolean training, long from, long to) {}

  private Past past(boolean training, int youngest) {
    long now = variables.batches;
    long from = Math.max(0, now - variables.all.get(0).track.capacity);
    if (training || now == trained) {
      return new Past(training, training ? 0 : from, trained);
    }
    long to =
        youngest < Variables.REMEMBERED - 10 ? now - youngest / 5 : now - WindowLengths.LONGEST;
    return new Past(false, from, Math.max(to, trained));
  }

  /** Returns the stretch from which a pair is learned. */
  PairHistory past(Variable a, Variable b) {
    int youngest = Math.min(a.age, b.age);
    Past past = past(a.training != null && b.training != null, youngest);
    return new PairHistory(a, b, past.training, past.from, past.to);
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
    int youngest = watched.stream().mapToInt(it -> it.age).min().orElse(0);
    Past past = past(watched.stream().allMatch(it -> it.training != null), youngest);
    MoveVectors excerpts =
        new MoveVectors(watched, spans.n, past.training, past.from, past.to, 0.1);
    int[][] partners = PartnerSearch.closest(excerpts, PARTNERS, WEAKEST_PARTNER, workers);
    SplittableRandom random = new SplittableRandom(variables.batches);
    long sampled = all.stream().filter(it -> it.role == Role.SAMPLE).count();
    for (long left = SAMPLE - sampled; left > 0 && screening; left--) {
      follow(watched.get(random.nextInt(p)), watched.get(random.nextInt(p)), Role.SAMPLE, wanted);
    }
    for (int j = 0; j < p; j++) {
      for (int partner : partners[j]) {
        follow(watched.get(j), watched.get(partner), Role.PARTNER, wanted);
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
      all.forEach(screen::follow);
    }
    return fresh;
  }

  /** Gives the pairs from some place on their usual r, and drops the partners that are too weak. */
  private List<FollowedPair> measureNew(int from, double weakest) {
    List<FollowedPair> fresh = all.subList(from, all.size());
    forEach(fresh, pair -> pair.usual = past(pair.a, pair.b).r());
    Predicate<FollowedPair> weak =
        pair -> pair.role == Role.PARTNER && Math.abs(pair.usual) < weakest;
    fresh.stream().filter(weak).forEach(this::unlist);
    fresh.removeIf(weak);
    return List.copyOf(fresh);
  }

  private PairScreen screen(List<Variable> watched) {
    return watched.size() <= PartnerSearch.MOST_EXACT
        ? new TableScreen(watched, spans, tuning, workers)
        : new HashScreen(watched, spans, workers);
  }

  private void follow(Variable a, Variable b, Role role, BiPredicate<Variable, Variable> wanted) {
    FollowedPair known = find(a, b);
    if (known != null) {
      known.role = known.role == Role.SUSPECT ? role : known.role;
    } else if (a != b && wanted.test(a, b)) {
      add(a.id < b.id ? new FollowedPair(a, b, role, spans) : new FollowedPair(b, a, role, spans));
    }
  }

  private void add(FollowedPair pair) {
    pair.noticed = variables.batches;
    list(pair);
  }

  private void list(FollowedPair pair) {
    all.add(pair);
    byKey.put(FollowedPair.key(pair.a, pair.b), pair);
    pair.a.pairs.add(pair);
    pair.b.pairs.add(pair);
  }

  /** Takes a pair out of every list but {@link #all}. */
  private void unlist(FollowedPair pair) {
    byKey.remove(FollowedPair.key(pair.a, pair.b));
    pair.a.pairs.remove(pair);
    pair.b.pairs.remove(pair);
  }

  /** Learns new pairs from their past, and brings them up to the latest batch. */
  void learn(List<FollowedPair> pairs, BroadShifts shifts) {
    forEach(
        pairs,
        pair -> {
          PairHistory past = past(pair.a, pair.b);
          pair.centre(past, spans);
          pair.open(past, spans, shifts, tuning);
          pair.recall(spans, variables.batches);
          pair.measure(spans, variables.batches);
        });
  }

  /** Takes the latest batch into every pair, and follows those that the screen points out. */
  void advance(BroadShifts shifts, boolean adapt) {
    long end = variables.batches;
    boolean rests = all.size() >= FEWEST_RESTING;
    List<List<FollowedPair>> parts = new ArrayList<>();
    while (parts.size() * BLOCK < all.size()) {
      parts.add(new ArrayList<>());
    }
    workers.forEach(
        parts.size(),
        block -> {
          for (int k = block * BLOCK; k < Math.min(all.size(), (block + 1) * BLOCK); k++) {
            FollowedPair pair = all.get(k);
            pair.advance(variables.latest, spans, end, rests, adapt);
            if (!pair.resting) {
              parts.get(block).add(pair);
            }
          }
        });
    awake.clear();
    parts.forEach(awake::addAll);
    if (screen == null) {
      return;
    }
    int known = all.size();
    int most = known + 32 + variables.all.size() / 4;
    List<PairScreen.Suspect> suspects = new ArrayList<>(screen.look(end, adapt));
    suspects.removeIf(suspect -> find(suspect.a(), suspect.b()) != null);
    suspects.sort(Comparator.comparingDouble(suspect -> -suspect.score()));
    for (int k = 0; k < suspects.size() && all.size() < most; k++) {
      follow(suspects.get(k).a(), suspects.get(k).b(), Role.SUSPECT, (a, b) -> true);
    }
    List<FollowedPair> fresh = all.subList(known, all.size());
    fresh.forEach(screen::follow);
    learn(fresh, shifts);
    awake.addAll(fresh);
  }

  /** Lets go of the suspects of which nothing has come. */
  void prune() {
    long end = variables.batches;
    awake.forEach(pair -> pair.noticed = pair.peak > NOTICEABLE ? end : pair.noticed);
    boolean room = all.size() < 4000 + 12L * variables.all.size();
    if (screen != null && end % Band.GENERATION == 0) {
      drop(
          pair ->
              pair.role == Role.SUSPECT
                  && pair.band.holders == 0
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

  void save(StoredOutput out) throws IOException {
    out.writeLong(trained);
    out.writeInt(all.size());
    for (FollowedPair pair : all) {
      pair.write(out);
    }
    out.writeBoolean(screen != null);
    if (screen != null) {
      screen.save(out);
    }
  }

  void restore(StoredInput in, List<Variable> watched) throws IOException {
    trained = in.readLong();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      list(FollowedPair.read(in, variables));
    }
    if (in.readBoolean()) {
      screen = screen(watched);
      screen.restore(in);
    }
  }
}
