package org.corrwatch.io.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Incident;

/** What a finding shows, in one sentence and in its variables' own units. */
public final class FindingWords {
  /** How many of a departure's partners a sentence names. */
  public static final int MOST_PARTNERS = 3;

  private final UnaryOperator<String> spelling;
  private final boolean past;

  private FindingWords(UnaryOperator<String> spelling, boolean past) {
    this.spelling = spelling;
    this.past = past;
  }

  /** Words findings as they come. The spelling makes a name fit for where the words go. */
  public static FindingWords present(UnaryOperator<String> spelling) {
    return new FindingWords(spelling, false);
  }

  /** Words findings that are looked back on. */
  public static FindingWords past(UnaryOperator<String> spelling) {
    return new FindingWords(spelling, true);
  }

  /** Returns {@code Departure 3}. */
  public static String title(Finding finding) {
    String type = finding.type();
    return Character.toUpperCase(type.charAt(0)) + type.substring(1) + " " + finding.number();
  }

  /** Returns every variable that a finding mentions, those to blame first, some perhaps twice. */
  public static List<String> mentioned(Finding finding) {
    List<String> names = new ArrayList<>(finding.variables());
    if (finding instanceof Event.Alarm alarm) {
      alarm.pairs().forEach(pair -> names.addAll(List.of(pair.a(), pair.b())));
    } else if (finding instanceof Departure departure) {
      names.addAll(departure.partners());
    }
    return names;
  }

  /** Returns words that can follow a colon, without a full stop. */
  public String of(Finding finding) {
    if (finding instanceof Event.Alarm alarm) {
      return String.join(": ", clauses(alarm));
    } else if (finding instanceof Departure departure) {
      return departure(departure);
    }
    return excursion((Excursion) finding);
  }

  /** Returns the words of the finding that shows an incident best, or else its variables. */
  public String of(Incident incident, List<Finding> findings) {
    List<String> lead = incident.variables().stream().limit(1).toList();
    return findings.stream()
        .filter(finding -> finding.incident() == incident.incident())
        .min(
            Comparator.comparing(
                finding -> !finding.variables().stream().limit(1).toList().equals(lead)))
        .map(this::of)
        .orElseGet(() -> names(incident.variables(), 3));
  }

  /** Returns up to {@code most} names: {@code a, b and 7 more}. */
  public String names(List<String> names, int most) {
    return Words.list(names, most, spelling);
  }

  /** Returns what an alarm says changed, and then its figures if it has any. */
  public List<String> clauses(Event.Alarm alarm) {
    String many = "many variables changed at once";
    String opening = alarm.broad() ? many + ", and " : "";
    List<String> overall = Phrases.overall(alarm.overall());
    if (!overall.isEmpty()) {
      return List.of(opening + overall.get(0), overall.get(1));
    } else if (alarm.pairs().isEmpty()) {
      return List.of(
          alarm.variables().isEmpty()
              ? many
              : opening + names(alarm.variables(), 3) + " changed most");
    }
    Event.Pair pair = alarm.pairs().get(0);
    return List.of(
        opening + change(alarm, pair),
        "their correlation went "
            + Phrases.fromTo(pair.before(), pair.after())
            + (alarm.j() == null ? "" : " in the batches where it stood out"));
  }

  /** Returns {@code a and b began to move together}. */
  public String change(Event.Alarm alarm, Event.Pair pair) {
    return names(List.of(pair.a(), pair.b()), 2)
        + " "
        + Phrases.change(pair, Phrases.points(alarm));
  }

  private String departure(Departure departure) {
    String name = spelling.apply(departure.variables().get(0));
    List<String> told = departure.partners().stream().limit(MOST_PARTNERS).toList();
    boolean one = told.size() == 1;
    String partners =
        ((one ? "its partner " : "its partners ") + names(told, MOST_PARTNERS)).strip();
    String imply = past ? " implied" : one ? " implies" : " imply";
    String moves = past ? " moved" : " moves";
    List<String> levels = Words.apart(departure.observed(), departure.expected());
    return switch (departure.kind()) {
      case LEVEL ->
          name + is() + levels.get(0) + ", where " + partners + imply + " " + levels.get(1);
      case FROZEN ->
          name
              + is()
              + "frozen at "
              + Words.level(departure.observed())
              + ", while "
              + partners
              + (past || one ? moves : " move");
      case DAMPED -> name + moves + " far less than " + partners + imply;
      case AMPLIFIED -> name + moves + " far more than " + partners + imply;
    };
  }

  private String excursion(Excursion excursion) {
    String name = spelling.apply(excursion.variables().get(0));
    Double observed = excursion.observed();
    String value = "blank";
    if (observed != null) {
      double nearest =
          observed > excursion.usualHigh() ? excursion.usualHigh() : excursion.usualLow();
      value =
          Double.isFinite(nearest) ? Words.apart(observed, nearest).get(0) : Words.level(observed);
    }
    String now =
        switch (excursion.kind()) {
          case RANGE, HOUR, BLANK -> is();
          case FROZEN -> is() + "frozen at ";
          case STEP -> " stepped to ";
          case SPIKE -> " jumped to ";
        };
    return (excursion.together() ? "several variables moved at once, and " : "")
        + name
        + now
        + value
        + usual(excursion);
  }

  private String usual(Excursion excursion) {
    if (!Double.isFinite(excursion.usualLow() + excursion.usualHigh())) {
      return "";
    }
    List<String> ends = Words.apart(excursion.usualLow(), excursion.usualHigh());
    String been = past ? "it had been " : "it has been ";
    return switch (excursion.kind()) {
          case HOUR -> "; at this time of day " + been;
          case STEP, SPIKE -> "; just before, it was ";
          case RANGE, FROZEN, BLANK -> "; " + been;
        }
        + (ends.get(0).equals(ends.get(1))
            ? ends.get(0)
            : "between " + ends.get(0) + " and " + ends.get(1));
  }

  private String is() {
    return past ? " was " : " is ";
  }
}
