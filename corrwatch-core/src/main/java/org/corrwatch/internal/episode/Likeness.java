package org.corrwatch.internal.episode;

import java.util.List;
import java.util.stream.Stream;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.internal.evidence.PlainFigures;

/**
 * What a finding is known by when it comes again. This is all that episodes know of the kinds.
 *
 * @param sort what happened, and which way
 * @param variables those involved, most to blame first
 * @param partners those that they were held against
 * @param broad whether it is spread over so many that which of them lead is mostly chance
 */
public record Likeness(String sort, List<String> variables, List<String> partners, boolean broad) {
  /** So many of a finding's variables are what it is about. */
  static final int FOREMOST = 3;

  static final String LOOSER = "looser";
  private static final String TIGHTER = "tighter";

  public static Likeness of(Finding finding) {
    List<String> variables = finding.variables();
    if (finding instanceof Event.Alarm alarm) {
      List<Event.Pair> pairs = alarm.pairs();
      boolean tighter = pairs.isEmpty() || tighter(pairs.get(0));
      List<String> ends = pairs.stream().flatMap(it -> Stream.of(it.a(), it.b())).toList();
      return new Likeness(tighter ? TIGHTER : LOOSER, variables, ends, alarm.broad());
    }
    if (finding instanceof Departure it) {
      String sort =
          it.kind() != Departure.Kind.LEVEL ? it.kind().name() : way(it.observed() > it.expected());
      return new Likeness(sort, variables, it.partners(), false);
    }
    Excursion it = (Excursion) finding;
    Double value = it.observed();
    String sort = value == null ? "blank" : way(2 * value > it.usualLow() + it.usualHigh());
    return new Likeness(sort, variables, List.of(), it.together());
  }

  /** A link that has turned round is lost, however strong a few rows make its opposite seem. */
  private static boolean tighter(Event.Pair pair) {
    boolean turned =
        Math.abs(pair.before()) >= PlainFigures.LINK && pair.before() * pair.after() < 0;
    return !turned && Math.abs(pair.after()) > Math.abs(pair.before());
  }

  private static String way(boolean high) {
    return high ? "high" : "low";
  }

  /** Returns how many rows the finding's evidence takes as one. */
  static int grain(Finding finding) {
    return finding instanceof Event.Alarm alarm ? alarm.scaleRows() : 1;
  }

  boolean ofPairs() {
    return sort.equals(LOOSER) || sort.equals(TIGHTER);
  }

  List<String> foremost() {
    return variables.subList(0, Math.min(FOREMOST, variables.size()));
  }

  /** Returns whether another is the same thing happening to the same variables. */
  boolean like(Likeness other) {
    if (broad && other.broad && ofPairs()) {
      return sort.equals(other.sort);
    }
    return sort.equals(other.sort) && within(other) && other.within(this);
  }

  /**
   * Returns whether another could be the same thing if it kept the same hours. A start-up disturbs
   * other levels first each time, and in other ways.
   */
  boolean akin(Likeness other) {
    if (ofPairs() || other.ofPairs()) {
      return like(other);
    }
    return (broad && other.broad) || variables.stream().anyMatch(other.variables::contains);
  }

  private boolean within(Likeness other) {
    return !variables.isEmpty()
        && other.foremost().contains(variables.get(0))
        && foremost().stream().filter(other.variables::contains).count() >= (ofPairs() ? 2 : 1);
  }

  /**
   * Returns whether a user's word on this one speaks for another too. A variable that has lost its
   * link will stray from its partners in every way.
   */
  boolean covers(Likeness other) {
    return like(other)
        || (sort.equals(LOOSER)
            && !other.ofPairs()
            && !other.partners.isEmpty()
            && variables.indexOf(other.variables.get(0)) == 0);
  }
}
