package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.pair.FollowedPair.Role;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Says which pairs are followed. Of few variables that is all. Of many it is each one's closest
 * partners, a sample, and whatever the screen points out.
 */
final class PairChoice {
  /** Up to so many variables, every pair is followed. */
  static final int MOST_UNSCREENED = 64;

  private static final int PARTNERS = 4;
  private static final int SAMPLE = 192;

  /** A suspect is let go after so many batches in which it drew no attention. */
  private static final int PATIENCE = 12;

  /** One whose band is this wide knows something that the screen does not, and stays. */
  private static final float UNRULY = 0.6f;

  private final FollowedPairs followed;
  private final List<FollowedPair> all;
  private final Moves moves;
  private final WindowLengths spans;
  private final Workers workers;
  private @Nullable PairScreen screen;

  PairChoice(FollowedPairs followed, Moves moves, Workers workers) {
    this.followed = followed;
    this.moves = moves;
    this.workers = workers;
    all = followed.all;
    spans = followed.windows.spans;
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
          followed.follow(watched.get(i), watched.get(j), Role.SAMPLE, wanted);
        }
      }
      return measureNew(known, 0);
    }
    MoveVectors excerpts = moves.past(watched);
    SplittableRandom random = new SplittableRandom(moves.batches());
    long sampled = all.stream().filter(it -> it.role == Role.SAMPLE).count();
    for (long left = SAMPLE - sampled; left > 0 && screening; left--) {
      followed.follow(
          watched.get(random.nextInt(p)), watched.get(random.nextInt(p)), Role.SAMPLE, wanted);
    }
    for (Variable variable : watched) {
      int[] partners = moves.partners.of(variable.column);
      for (int rank = 0; rank < Math.min(PARTNERS, partners.length); rank++) {
        Variable partner = moves.all.get(partners[rank]);
        followed.follow(variable, partner, Role.PARTNER, wanted);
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
    followed.forEach(fresh, pair -> pair.usual = moves.past(pair.a, pair.b).r());
    followed.drop(
        fresh.stream()
            .filter(it -> it.role == Role.PARTNER && Math.abs(it.usual) < weakest)
            .toList());
    return List.copyOf(all.subList(from, all.size()));
  }

  private PairScreen screen(List<Variable> watched) {
    return watched.size() <= PartnerSearch.MOST_EXACT
        ? new TableScreen(watched, spans, workers)
        : new HashScreen(watched, spans, workers);
  }

  /** Follows, without learning them, the pairs that the screen points out in the latest batches. */
  void suspect(boolean adapt) {
    if (screen == null) {
      return;
    }
    List<PairScreen.Suspect> suspects =
        new ArrayList<>(screen.look(moves.batches(), adapt, (a, b) -> followed.find(a, b) != null));
    int most = all.size() + 32 + moves.all.size() / 4;
    suspects.sort(Comparator.comparingDouble(suspect -> -suspect.score()));
    for (int k = 0; k < suspects.size() && all.size() < most; k++) {
      followed.follow(suspects.get(k).a(), suspects.get(k).b(), Role.SUSPECT, (a, b) -> true);
    }
  }

  /** Lets go of the suspects of which nothing has come. */
  void prune() {
    long end = moves.batches();
    for (FollowedPair pair : followed.awake) {
      pair.noticed = pair.peak > FollowedPair.NOTICEABLE ? end : pair.noticed;
    }
    if (screen == null || end % Band.GENERATION != 0) {
      return;
    }
    boolean room = all.size() < 4000 + 12L * moves.all.size();
    List<FollowedPair> cleared = new ArrayList<>();
    for (FollowedPair pair : all) {
      if (pair.role == Role.SUSPECT
          && pair.band.holders + pair.band.witnesses == 0
          && end - pair.noticed > PATIENCE
          && !(room && (pair.band.validFrom > 0 || pair.band.width() > UNRULY))) {
        screen.letGo(pair);
        cleared.add(pair);
      }
    }
    followed.drop(cleared);
  }

  void keep(Section section, List<Variable> watched) {
    if (section.keep("screened", screen != null)) {
      screen = screen != null ? screen : screen(watched);
      screen.keep(section);
    }
  }
}
