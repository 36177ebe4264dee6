package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** The method at one time scale: batches in, and sightings of change out. */
final class ScaleScan {
  /** After so many batches, chance alarms are twice as common as in the long run. */
  private static final double YOUNG = 40;

  /** How much rarer a forgiven shift makes chance alarms, times the root of the variables. */
  private static final double ABSORBED = 12;

  /** 0 for rows as they come; higher for means of more rows, where only some pairs are watched. */
  final int scale;

  final int k;
  final Tuning tuning;
  final Variables variables;
  final FollowedPairs followed;
  final BroadScores crowd;
  final AlarmBudget odds;
  private final SurgeScore surge;
  private final WindowLengths spans;
  private final boolean adapt;

  ScaleScan(int scale, WindowLengths spans, int k, boolean adapt, Tuning tuning, Workers workers) {
    this.scale = scale;
    this.spans = spans;
    this.k = k;
    this.adapt = adapt;
    this.tuning = tuning;
    variables = new Variables(spans, tuning, workers);
    followed = new FollowedPairs(variables, tuning, workers);
    crowd = new BroadScores(spans, tuning);
    surge = new SurgeScore(spans);
    odds = new AlarmBudget(tuning);
  }

  /** Returns the variables whose pairs can be watched at this scale. */
  private List<Variable> usable() {
    return variables.watched().stream().filter(it -> scale > 0 || !it.drawn).toList();
  }

  /** Learns the wanted pairs from the training batches, which the variables have taken. */
  void train(List<RowSums> rows, BiPredicate<Variable, Variable> wanted) {
    rows.forEach(sums -> surge.add(sums, true));
    followed.trained = variables.batches;
    List<FollowedPair> pairs = followed.choose(usable(), wanted, scale == 0);

    crowd.choose(pairs);
    crowd.train((int) variables.batches);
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
    variables.endTraining(unbroken, followed.screened() && !(adapt && unbroken));
    followed.forEach(followed.all, pair -> pair.recall(spans, variables.batches));
  }

  /** Follows the wanted pairs that are not followed yet, as when variables have come or gone. */
  void extend(BiPredicate<Variable, Variable> wanted) {
    followed.learn(followed.choose(usable(), wanted, scale == 0), crowd.shifts);
    crowd.choose(followed.all);
    count();
  }

  /** Counts the chances of a false alarm. The factors were fitted to simulated long runs. */
  private void count() {
    double p = usable().size();
    double pairs = followed.all.size();
    double links = (double) followed.all.stream().filter(FollowedPair::link).count();
    double unrest = variables.all.stream().mapToDouble(it -> it.unrest).average().orElse(0);
    long learned = adapt ? variables.batches : followed.trained;
    double youth = 1 + (YOUNG + tuning.restlessYouth * unrest) / Math.max(YOUNG, (double) learned);
    if (followed.screened()) {
      // Most pairs have no band until they are suspected. Hashing suspects far fewer.
      odds.count(youth * 2 * links, youth * (followed.hashed() ? 0.6 : 1.75) * p * (p - 1));
    } else {
      // Among few steady variables, the shift that is forgiven takes much of the links' errors.
      double absorbed = crowd.fitted() ? ABSORBED * (1 - unrest) * links / pairs / Math.sqrt(p) : 0;
      odds.count(youth / (1 + absorbed) * links, youth / (1 + absorbed) * pairs);
    }
  }

  /** Takes the next batch, and scores every window that ends with it. */
  void add(double[][] batch) {
    surge.add(variables.add(batch, adapt), adapt && surge.band.holders == 0);
    long end = variables.batches;
    followed.advance(crowd.shifts, adapt);
    crowd.score(end);
    followed.forEach(followed.awake, pair -> pair.score(spans, end, crowd.shifts));
  }

  /** What a batch adds up to, and the change behind it if that is past the threshold. */
  record Verdict(StrongestEvidence pairs, double statistic, @Nullable SeenChange sighting) {}

  /** Weighs the latest batch, once the held changes have widened their bands to it. */
  Verdict judge(double threshold) {
    followed.forEach(followed.awake, pair -> pair.findPeak(tuning));
    StrongestEvidence pairs = StrongestEvidence.of(this);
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
    boolean surging = scale == 0 && surge.band.holders == 0;
    double ofSurge = surging ? odds.ofSurge(surge.distance) : 0;
    double statistic = Math.max(0, Math.max(pairs.statistic(), Math.max(ofCrowd, ofSurge)));
    SeenChange sighting = null;
    if (statistic > threshold) {
      followed.forEach(followed.all, pair -> pair.wake(spans, variables.batches, crowd.shifts));
    }
    if (ofSurge > threshold) {
      sighting = new ChangeAttribution(this, 0).ofSurge(surge, statistic);
    } else if (ofCrowd > threshold) {
      sighting = new ChangeAttribution(this, window).ofCrowd(broad, statistic);
    } else if (statistic > threshold) {
      sighting =
          new ChangeAttribution(this, pairs.window()).ofPairs(pairs.pairs(), statistic, threshold);
    }
    return new Verdict(pairs, statistic, sighting);
  }

  /** Learns what no alarm has claimed. */
  void learn() {
    long end = variables.batches;
    boolean generation = end % Band.GENERATION == 0;
    if (adapt) {
      followed.awake.forEach(pair -> pair.band.note());
      crowd.bands().forEach(Band::note);
      if (end == followed.trained + Variables.REMEMBERED) {
        variables.all.forEach(variable -> variable.training = null);
      }
    }
    followed.prune();
    if (generation) {
      crowd.bands().forEach(band -> band.learn(spans, end, tuning));
      followed.forEach(followed.all, pair -> pair.learn(spans, end, tuning));
      crowd.describe();
      count();
    }
  }

  /** Lets no batch so far count in any window. */
  void forget() {
    bands().forEach(band -> band.validFrom = variables.batches);
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    variables.select(kept);
    followed.drop(pair -> pair.a.column < 0 || pair.b.column < 0);
    extend((a, b) -> scale == 0);
  }

  /** Returns every band, those of the pairs first. */
  List<Band> bands() {
    List<Band> bands = new ArrayList<>(followed.all.size() + 3);
    followed.all.forEach(pair -> bands.add(pair.band));
    bands.addAll(crowd.bands());
    bands.add(surge.band);
    return bands;
  }

  /** Returns the size of two columns' usual correlation, or 0 if it is unknown. */
  float usualSize(int first, int second) {
    if (Math.max(first, second) >= variables.all.size()) {
      return 0;
    }
    return Math.abs(followed.usual(variables.all.get(first), variables.all.get(second)));
  }

  void save(StoredOutput out, BandNumbers numbering) throws IOException {
    variables.save(out);
    followed.save(out);
    crowd.save(out, numbering);
    surge.save(out);
    odds.save(out);
  }

  void restore(StoredInput in, int p) throws IOException {
    variables.restore(in, p);
    followed.restore(in, usable());
    crowd.restore(in, followed.all);
    surge.restore(in);
    odds.restore(in);
  }
}
