package org.corrwatch.io.internal.layout.roles;

import static org.corrwatch.io.internal.layout.roles.KeyCandidates.only;
import static org.corrwatch.io.internal.layout.roles.KeyCandidates.plus;

import java.util.BitSet;
import org.corrwatch.io.internal.layout.times.TimeSpacing;

/** The ways in which the rows' times show which candidates make a key. */
final class KeySearch {
  /** A text that takes more values in turn within a series is a lot or a date, and no tag. */
  private static final int MOST_TAGS = 4;

  /** A column that parts series which take turns makes their gaps at least 1.4 times as long. */
  private static final double LEAST_LOG_GAIN = Math.log(1.4);

  private final KeyCandidates candidates;
  private final KeyEvidence evidence;
  private final boolean dated;

  KeySearch(KeyCandidates candidates, KeyEvidence evidence, boolean dated) {
    this.candidates = candidates;
    this.evidence = evidence;
    this.dated = dated;
  }

  /**
   * Completes a key with the texts that part its series into a few lasting ones, though these share
   * no time; and has texts stand for a number where they tell as much.
   */
  BitSet withTags(BitSet usable, BitSet found) {
    BitSet texts = (BitSet) usable.clone();
    usable.stream().filter(i -> !candidates.isText(i)).forEach(texts::clear);
    BitSet key = (BitSet) found.clone();
    key.and(texts);
    int series = evidence.distinct(found, false);
    BitSet implied = new BitSet();
    texts.stream()
        .filter(i -> evidence.distinct(plus(found, i), false) == series)
        .forEach(implied::set);
    boolean spelled = !key.equals(found) && evidence.distinct(implied, false) == series;
    key = spelled ? key : found;
    for (int i = texts.nextSetBit(0); i >= 0; i = texts.nextSetBit(i + 1)) {
      int before = evidence.distinct(key, false);
      int after = evidence.distinct(plus(key, i), false);
      boolean numbered =
          usable.stream()
              .anyMatch(
                  number ->
                      !candidates.isText(number)
                          && evidence.distinct(only(number), false) == after);
      if (after > before
          && ((spelled && implied.get(i))
              || ((after <= MOST_TAGS * before || numbered)
                  && evidence.isLasting(key, plus(key, i))))) {
        key = plus(key, i);
      }
    }
    return key;
  }

  /** Adds, one at a time, the column that tells the most rows of one time apart. */
  BitSet byRecurringTimes(BitSet usable, int instants) {
    BitSet key = new BitSet();
    int rows = evidence.rows;
    int left = rows - instants;
    while (left > 0) {
      int best = -1;
      int fewest = left - Math.max(1, rows / 20) + 1;
      for (int i = usable.nextSetBit(0); i >= 0; i = usable.nextSetBit(i + 1)) {
        BitSet longer = plus(key, i);
        int remaining = rows - evidence.distinct(longer, true);
        // A text that does as well is taken first: of a name and a number, it says more.
        boolean better =
            remaining < fewest
                && (best < 0
                    || candidates.isText(i)
                    || candidates.isNamed(i)
                    || remaining < fewest - rows / 20);
        if (better && isPlausible(longer, i, left - remaining)) {
          best = i;
          fewest = remaining;
        }
      }
      if (best < 0) {
        break;
      }
      key.set(best);
      left = fewest;
    }
    return 2 * left < rows - instants || candidates.hasOneValue(key) ? key : new BitSet();
  }

  /**
   * A number that happens to differ tells rows apart too; a key has most of its values at each
   * time.
   */
  private boolean isPlausible(BitSet key, int added, int parted) {
    int series = evidence.distinct(key, false);
    if (candidates.isText(added) || candidates.isNamed(added)) {
      return candidates.isNamed(added)
          || candidates.hasOneValue(key)
          || series <= evidence.rows / 3;
    }
    BitSet without = (BitSet) key.clone();
    without.clear(added);
    int slots = evidence.distinct(without, true);
    int pairs = evidence.distinct(key, true);
    double fill = (double) pairs / slots / evidence.distinct(only(added), false);
    boolean whole = pairs >= 0.98 * evidence.rows;
    return (dated || candidates.hasOneValue(key))
        && 3 * parted >= evidence.rows
        && fill >= (whole ? 0.5 : 0.98);
  }

  /**
   * Adds the columns that part series which are stamped a moment apart, or each on its own clock.
   */
  BitSet byPace(BitSet usable, BitSet start) {
    BitSet steady = start;
    BitSet key = start;
    TimeSpacing table = evidence.spacing();
    for (boolean grown = dated; grown; ) {
      double least = evidence.sampling(key).logGap() + LEAST_LOG_GAIN;
      BitSet best = key;
      for (int i = usable.nextSetBit(0); i >= 0; i = usable.nextSetBit(i + 1)) {
        BitSet longer = plus(key, i);
        boolean label = candidates.isText(i) || candidates.isNamed(i);
        boolean free =
            start.isEmpty()
                && (candidates.isNamed(i)
                    || candidates.hasOneValue(longer)
                    || table.exact() < 0.95
                    || !table.isEven());
        if (key.get(i) || !(start.isEmpty() ? free : label)) {
          continue;
        }
        KeyEvidence.Sampling sampling = evidence.sampling(longer);
        int series = evidence.distinct(longer, false);
        // Weekdays and sawteeth take turns too, in a table whose rows are even without them.
        boolean even =
            start.isEmpty()
                && table.exact() > 0.5
                && Math.exp(sampling.logGap()) < 1.5 * series * (double) table.step();
        boolean fit = !even || candidates.isNamed(i) || candidates.hasOneValue(longer);
        // Of columns that do about as well, the first is the likeliest.
        if (fit
            && sampling.logGap() > least
            && (sampling.regular()
                || ((label || series <= KeyCandidates.MOST) && !evidence.sampling(best).regular()))
            && 3 * series <= evidence.rows) {
          best = longer;
          least = sampling.logGap() + 0.1;
        }
      }
      grown = !best.equals(key);
      key = best;
      steady = grown && evidence.sampling(key).regular() ? key : steady;
    }
    return steady;
  }

  /** Returns whether a column parts series that are written when they change, at no steady pace. */
  boolean takesTurns(int candidate, int series) {
    if (candidates.isText(candidate) && candidates.hasOneValue(only(candidate))) {
      return true;
    }
    int turns = evidence.turns(only(candidate));
    int restarts = evidence.restarts(only(candidate));
    boolean hashed = candidates.isIndex(candidate) && !candidates.hasOneValue(only(candidate));
    boolean blocks = !hashed && turns < 2 * series && dated && 10 * restarts >= 9 * turns;
    return series <= evidence.rows / 3
        && (candidates.isNamed(candidate)
            ? (2 * turns > evidence.rows
                    && candidate == 0
                    && (candidates.isText(0) || !evidence.spacing().isEven()))
                || 2 * restarts >= turns
            : blocks);
  }
}
