package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.pair.FollowedPair.Role;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The pairs that have a band, and their windows. */
final class FollowedPairs {
  private static final int BLOCK = 1024;

  /** Among so many pairs, one that is near its band is of no interest. */
  private static final int FEWEST_RESTING = 100;

  final List<FollowedPair> all = new ArrayList<>();

  /** Those that do not rest in the latest batch. */
  final List<FollowedPair> awake = new ArrayList<>();

  final PairWindows windows;

  private final Map<Long, FollowedPair> byKey = new HashMap<>();
  private final Map<Variable, List<FollowedPair>> byVariable = new HashMap<>();
  private final Moves moves;
  private final boolean adapt;
  private final Workers workers;

  /** Whether a band or a place may have changed since the windows took note of them. */
  boolean stale;

  private float near;

  /** For how many batches the latest windows teach a mean and a spread. */
  int weight;

  FollowedPairs(Moves moves, WindowLengths spans, boolean adapt, Workers workers) {
    this.moves = moves;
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

  /** Follows a pair if it is not followed yet. A suspect takes any other role. */
  void follow(Variable a, Variable b, Role role, BiPredicate<Variable, Variable> wanted) {
    FollowedPair known = find(a, b);
    if (known != null) {
      known.role = known.role == Role.SUSPECT ? role : known.role;
    } else if (a != b && wanted.test(a, b)) {
      list(a.id < b.id ? a : b, a.id < b.id ? b : a, role).noticed = moves.batches();
    }
  }

  private FollowedPair list(Variable a, Variable b, Role role) {
    FollowedPair pair = new FollowedPair(a, b, role, windows, adapt);
    pair.place = all.size();
    all.add(pair);
    windows.reserve(all.size());
    byKey.put(FollowedPair.key(pair.a, pair.b), pair);
    of(pair.a).add(pair);
    of(pair.b).add(pair);
    return pair;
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
    stale = true;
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
    stale = true;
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

  /**
   * Takes the latest batch into every pair.
   *
   * @param known how many of the first pairs have been learned
   */
  void advance(int known, BroadShifts shifts, float near) {
    long end = moves.batches();
    learn(all.subList(known, all.size()), shifts, end - 1);
    List<FollowedPair> changed = all.subList(stale || near != this.near ? 0 : known, all.size());
    this.near = near;
    stale = false;
    for (FollowedPair pair : changed) {
      boolean atEase = pair.band.atEase(end);
      stale |= !atEase;
      windows.describe(pair, atEase ? near : Float.NaN);
    }
    workers.forEach(
        (all.size() + BLOCK - 1) / BLOCK,
        block ->
            windows.advance(
                moves.newest(), block * BLOCK, Math.min(all.size(), (block + 1) * BLOCK), end));
  }

  /** Scores the few pairs that are not near their bands, and lets the others rest. */
  void score(BroadShifts shifts) {
    long end = moves.batches();
    float[] excess = windows.excess;
    awake.clear();
    for (int place = 0, count = all.size(); place < count; place++) {
      if (excess[place] != 0 || count < FEWEST_RESTING) {
        awake.add(all.get(place));
      }
    }
    forEach(awake, pair -> pair.score(end, shifts));
    weight = adapt ? weight(end) : 0;
    workers.forEach(
        weight == 0 ? 0 : (all.size() + BLOCK - 1) / BLOCK,
        block -> {
          for (int k = block * BLOCK, to = Math.min(all.size(), k + BLOCK); k < to; k++) {
            if (all.get(k).scored != end) {
              all.get(k).rest(end, shifts, weight);
            }
          }
        });
  }

  /**
   * Windows that overlap tell much the same of steady noise, so every second one speaks for two.
   * Among restless variables that would cost alarms.
   */
  private int weight(long end) {
    boolean each = windows.spans.lengths[0] == 1 || !moves.steady();
    return each ? 1 : end % 2 == 0 ? 2 : 0;
  }

  /** Follows some pairs no longer. */
  void drop(List<FollowedPair> unwanted) {
    stale = true;
    for (FollowedPair pair : unwanted) {
      pair.band.dropped = true;
      unlist(pair);
    }
    all.removeIf(pair -> pair.band.dropped);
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

  void keep(Section section) {
    int[] a = section.keep("a", all.stream().mapToInt(pair -> pair.a.column).toArray());
    int[] b = section.keep("b", all.stream().mapToInt(pair -> pair.b.column).toArray());
    for (int k = 0; k < a.length; k++) {
      if (section.loading()) {
        list(moves.all.get(a[k]), moves.all.get(b[k]), Role.SAMPLE);
      }
      all.get(k).keep(section);
    }
    if (section.loading()) {
      recall();
    }
  }
}
