package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The method at one time scale: batches in, and sightings of change out. */
final class ScaleScan {
  /** After so many batches, chance alarms are twice as common as in the long run. */
  private static final double YOUNG = 40;

  /** The bands of restless variables count as young for so many batches more. */
  private static final double RESTLESS_YOUTH = 120;

  /** How much rarer a forgiven shift makes chance alarms, times the root of the variables. */
  private static final double ABSORBED = 12;

  /** 0 for rows as they come; higher for means of more rows, where only some pairs are watched. */
  final int scale;

  final int k;
  final Moves moves;
  final FollowedPairs followed;
  final PairChoice choice;
  final BroadScores crowd;
  final AlarmBudget odds = new AlarmBudget();
  final WindowLengths spans;
  final boolean adapt;

  ScaleScan(int scale, Moves moves, int k, boolean adapt, Workers workers) {
    this.scale = scale;
    this.moves = moves;
    this.k = k;
    this.adapt = adapt;
    spans = new WindowLengths(moves.n);
    followed = new FollowedPairs(moves, spans, adapt, workers);
    choice = new PairChoice(followed, moves, workers);
    crowd = new BroadScores(spans, adapt);
  }

  /** Returns whether a variable's pairs can be watched at this scale. */
  private boolean usable(Variable variable) {
    return variable.watched() && (scale > 0 || !variable.drawn);
  }

  /** Returns the variable in a column if it is such a one. */
  @Nullable Variable usable(int column) {
    boolean known = column >= 0 && column < moves.all.size();
    return known && usable(moves.all.get(column)) ? moves.all.get(column) : null;
  }

  private List<Variable> usable() {
    return moves.all.stream().filter(this::usable).toList();
  }

  private List<FollowedPair> choose(BiPredicate<Variable, Variable> wanted) {
    return choice.choose(usable(), wanted.and((a, b) -> usable(a) && usable(b)), scale == 0);
  }

  /**
   * Follows the wanted pairs, and gives them their usual r in the training batches, which the
   * variables have taken.
   */
  void survey(BiPredicate<Variable, Variable> wanted) {
    moves.findPartners();
    choose(wanted);
  }

  /** Learns the bands of those pairs. */
  void train() {
    List<FollowedPair> pairs = followed.all;
    moves.learnEchoes();
    crowd.choose(pairs);
    crowd.train((int) moves.batches());
    followed.learn(pairs, crowd.shifts);
    count();
  }

  /**
   * Ends the training.
   *
   * @param unbroken whether the next batch follows on from it
   */
  void begin(boolean unbroken) {
    crowd.endTraining();
    moves.endTraining(unbroken, choice.screened() && !(adapt && unbroken));
    followed.recall();
  }

  /** Follows the wanted pairs that are not followed yet, as when variables have come or gone. */
  void extend(BiPredicate<Variable, Variable> wanted) {
    followed.learn(choose(wanted), crowd.shifts);
    crowd.choose(followed.all);
    count();
  }

  /** Counts the chances of a false alarm. The factors were fitted to simulated long runs. */
  private void count() {
    double p = 0;
    double unrest = 0;
    for (Variable variable : moves.all) {
      p += usable(variable) ? 1 : 0;
      unrest += (double) variable.unrest / moves.all.size();
    }
    double pairs = followed.all.size();
    double links = 0;
    for (FollowedPair pair : followed.all) {
      links += pair.link() ? 1 : 0;
    }
    long learned = adapt ? moves.batches() : moves.trained();
    double youth =
        1 + (YOUNG + (adapt ? RESTLESS_YOUTH * unrest : 0)) / Math.max(YOUNG, (double) learned);
    if (choice.screened()) {
      // Most pairs have no band until they are suspected. Hashing suspects far fewer.
      odds.count(youth * 2 * links, youth * (choice.hashed() ? 0.6 : 1.75) * p * (p - 1));
    } else {
      // Among few steady variables, the shift that is forgiven takes much of the links' errors.
      odds.absorbed = links == 0 ? 0 : ABSORBED * (1 - unrest) * links / pairs / Math.sqrt(p);
      odds.count(youth * links, youth * pairs);
    }
  }

  /** Scores every window that ends with the latest batch of moves. */
  void score() {
    long end = moves.batches();
    int known = followed.all.size();
    choice.suspect(adapt);
    followed.advance(known, crowd.shifts, near());
    crowd.score(end, followed.windows.r);
    odds.forgiving = crowd.forgiving && !choice.screened();
    followed.score(crowd.shifts);
  }

  /** Returns the distance from its band within which a pair adds nothing to the statistic. */
  private float near() {

    return k == 1 && odds.ofPair(FollowedPair.NOTICEABLE, true) < 0
        ? FollowedPair.NOTICEABLE
        : Band.SURE;
  }

  /** Scores the latest batch again, as after loading. */
  void rescore() {

    followed.all.forEach(pair -> pair.score(moves.batches(), crowd.shifts));
  }

  /** What a batch adds up to, and the change behind it if that is past the threshold. */
  record Judgement(StrongestEvidence pairs, double statistic, @Nullable Sighting sighting) {}

  /**
   * Weighs the latest batch, once the held changes have widened their bands to it.
   *
   * @param least the statistic past which the strongest evidence is explained
   */
  Judgement judge(double threshold, double least) {
    followed.forEach(followed.awake, pair -> pair.findPeak());
    StrongestEvidence pairs = StrongestEvidence.of(this);
    if (pairs.statistic() > threshold && choice.screened() && adapt) {
      pairs = secondLook(pairs);
    }
    Band broad = crowd.level;
    int window = 0;
    float furthest = 0;
    for (Band band : scale == 0 ? crowd.bands() : List.<Band>of()) {
      for (int w = 0; w < spans.count(); w++) {
        float distance = crowd.distance(band, w);
        if (distance > furthest) {
          furthest = distance;
          broad = band;
          window = w;
        }
      }
    }
    double ofCrowd = odds.ofCrowd(furthest);

    double statistic = Math.max(0, Math.max(pairs.statistic(), ofCrowd));
    Sighting sighting = null;
    if (statistic > least) {
      wake();
    }
    if (ofCrowd > Math.max(least, Math.min(threshold, pairs.statistic()))) {
      sighting = new ChangeAttribution(this, window).ofCrowd(broad, statistic, threshold);
    } else if (statistic > least) {
      sighting =
          new ChangeAttribution(this, pairs.window()).ofPairs(pairs.pairs(), statistic, threshold);
    }
    return new Judgement(pairs, statistic, sighting);
  }

  void wake() {
    followed.forEach(followed.all, pair -> pair.wake(moves.batches(), crowd.shifts));
  }

  /**
   * A variable that has only just taken up a rhythm would seem to gain one partner after another.
   */
  private StrongestEvidence secondLook(StrongestEvidence first) {
    followed.stale = true;
    for (Variable variable : List.of(first.pairs().get(0).a, first.pairs().get(0).b)) {
      variable.learnEchoes(1, moves.batches());
      followed.of(variable).forEach(FollowedPair::trust);
    }
    followed.forEach(followed.awake, FollowedPair::findPeak);
    return StrongestEvidence.of(this);
  }

  /** Learns what no alarm has claimed. */
  void learn() {
    long end = moves.batches();
    boolean generation = end % Band.GENERATION == 0;
    if (adapt) {
      followed.awake.forEach(pair -> pair.band.note(followed.weight));
      crowd.bands().forEach(band -> band.note(1));
    }
    choice.prune();
    if (generation) {
      followed.stale = true;
      crowd.bands().forEach(band -> band.learn(spans, end));
      followed.forEach(followed.all, pair -> pair.learn(end));
      crowd.describe();
      count();
    }
  }

  /** Lets no batch so far count in any window. */
  void forget() {
    followed.stale = true;
    bands().forEach(band -> band.validFrom = moves.batches());
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    moves.select(kept);
    followed.drop(followed.all.stream().filter(it -> it.a.column < 0 || it.b.column < 0).toList());
    followed.recall();
    extend((a, b) -> scale == 0);
  }

  /** Returns every band, those of the pairs first. */
  List<Band> bands() {
    List<Band> bands = new ArrayList<>(followed.all.size() + 2);
    followed.all.forEach(pair -> bands.add(pair.band));
    bands.addAll(crowd.bands());

    return bands;
  }

  /** Returns the size of two columns' usual correlation, or 0 if it is unknown. */
  float usualSize(int first, int second) {
    if (Math.max(first, second) >= moves.all.size()) {
      return 0;
    }
    return Math.abs(followed.usual(moves.all.get(first), moves.all.get(second)));
  }

  /** Saves or loads it, and gives the bands their numbers. */
  void keep(Section section) {
    moves.keep(section.section("moves"));
    followed.keep(section.section("pairs"));
    choice.keep(section.section("pairs"), usable());
    List<Band> bands = bands();
    for (int number = 0; number < bands.size(); number++) {
      bands.get(number).number = number;
    }
    crowd.keep(section.section("broad"), followed.all);
    odds.keep(section.section("chances"));
  }
}
