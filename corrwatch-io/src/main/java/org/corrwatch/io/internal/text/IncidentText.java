package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/** What one row brought to one incident, in lines for people. */
public final class IncidentText {
  private static final int MOST_NAMES = 6;
  private static final int MOST_PAIRS = 4;
  private static final int MOST_FINDINGS = 5;

  /** Chance moves the correlation of so few points by 0.3. */
  private static final int FEW_POINTS = 40;

  private final Moments moments;
  private final Supplier<@Nullable Duration> rowStep;

  /** Takes the usual time between rows, which is null while it is unknown. */
  public IncidentText(@Nullable TimeStyle times, Supplier<@Nullable Duration> rowStep) {
    this.moments = new Moments(Objects.requireNonNullElse(times, TimeStyle.UTC));
    this.rowStep = rowStep;
  }

  /**
   * Returns a heading and the lines under it, which are indented.
   *
   * @param news the incident's event of that row, or null if findings joined it and no more
   * @param findings its findings of that row
   */
  public List<String> lines(@Nullable Incident news, List<Finding> findings) {
    List<Finding> told = findings.subList(0, Math.min(findings.size(), MOST_FINDINGS));
    List<String> mentioned = new ArrayList<>(news == null ? List.of() : news.variables());
    told.forEach(finding -> mentioned.addAll(FindingWords.mentioned(finding)));
    ShortNames names = ShortNames.of(mentioned);
    FindingWords words = FindingWords.present(name -> Words.printable(names.shorten(name)));
    List<String> body = new ArrayList<>();
    told.forEach(finding -> tell(finding, words, body));
    if (told.size() < findings.size()) {
      body.add("And " + Words.plural(findings.size() - told.size(), "more finding") + ".");
    }
    if (news != null && news.status() == Incident.Status.OPEN) {
      body.add(began(news));
    }
    if (news != null
        && (news.status() == Incident.Status.WORSE
            || (news.status() == Incident.Status.OPEN && told.size() != 1))) {
      body.add("Most to blame: " + words.names(news.variables(), MOST_NAMES) + ".");
    }
    String shared = names.shared();
    if (shared != null && !body.isEmpty()) {
      body.add("These names share " + Words.printable(shared) + ".");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        news == null
            ? "Incident " + told.get(0).incident() + " goes on " + moments.at(told.get(0))
            : heading(news));
    body.forEach(line -> lines.add("  " + line));
    return lines;
  }

  private String heading(Incident news) {
    String number = " " + news.incident();
    String severity = " (" + Words.of(news.severity()) + ") ";
    String word = news.severity() == Incident.Severity.HIGH ? "INCIDENT" : "Incident";
    return switch (news.status()) {
      case OPEN -> word + number + severity + moments.at(news);
      case WORSE -> word + number + severity + "is worse " + moments.at(news);
      case ACCEPTED ->
          "Incident"
              + number
              + " is accepted "
              + moments.at(news)
              + ": it has lasted, and counts as normal while it goes on.";
      case OVER -> "Incident" + number + " is over " + moments.at(news) + ".";
    };
  }

  private String began(Incident news) {
    Instant onset = news.onsetTime();
    Instant now = news.time();
    boolean timed = onset != null && now != null && onset.isBefore(now);
    return "It began around "
        + moments.place(news.onsetRow(), onset)
        + (timed ? ", " + Words.duration(Duration.between(onset, now)) + " earlier." : ".")
        + (news.like() == null ? "" : " It repeats incident " + news.like() + ".");
  }

  private void tell(Finding finding, FindingWords words, List<String> lines) {

    if (finding instanceof Event.Alarm alarm) {
      tell(alarm, words, lines);
      return;
    }
    lines.add(FindingWords.title(finding) + ": " + words.of(finding) + ".");
    List<String> mentioned = FindingWords.mentioned(finding);
    List<String> partners =
        mentioned.stream()
            .skip(finding.variables().size())
            .limit(FindingWords.MOST_PARTNERS)
            .toList();
    List<String> others =
        finding.variables().stream().skip(1).filter(name -> !partners.contains(name)).toList();
    if (!others.isEmpty()) {
      lines.add("  Also involved: " + words.names(others, MOST_NAMES) + ".");
    }
  }

  private void tell(Event.Alarm alarm, FindingWords words, List<String> lines) {
    boolean overall = !Phrases.overall(alarm.overall()).isEmpty();
    boolean few = Phrases.points(alarm) <= FEW_POINTS;
    long rows = alarm.row() - alarm.onsetRow() + 1;
    List<String> clauses = words.clauses(alarm);
    lines.add(FindingWords.title(alarm) + ": " + clauses.get(0) + (clauses.size() > 1 ? ":" : "."));
    if (clauses.size() > 1) {
      lines.add(
          "  " + clauses.get(1) + (few ? ", over only " + Words.plural(rows, "row") : "") + ".");
    }
    for (Event.Pair pair :
        alarm.pairs().stream().limit(MOST_PAIRS).skip(overall ? 0 : 1).toList()) {
      lines.add(
          "  "
              + words.change(alarm, pair)
              + ", "
              + Phrases.fromTo(pair.before(), pair.after())
              + ".");
    }
    if (alarm.pairs().size() == 1) {
      Event.Pair pair = alarm.pairs().get(0);
      if (Phrases.hasRange(pair)) {
        lines.add(
            "  Anything "
                + Phrases.fromTo(pair.normalLow(), pair.normalHigh())
                + " had been normal for them.");
      }
    }
    if (alarm.scaleRows() > 1) {
      lines.add("  Seen in " + Phrases.scale(alarm.scaleRows(), rowStep.get()) + ".");
    }
  }
}
