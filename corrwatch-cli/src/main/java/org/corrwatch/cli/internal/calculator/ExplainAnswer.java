package org.corrwatch.cli.internal.calculator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.rows.HeldRows;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.past.Difference;
import org.corrwatch.past.Explanation;
import org.corrwatch.report.internal.PastPage;
import org.jspecify.annotations.Nullable;

/** The answer of {@code explain}. */
public final class ExplainAnswer implements PastAnswer {
  private static final int MOST_TOLD = 10;
  private static final int MOST_DRAWN = 20;
  private static final int MOST_GROUPS = 5;
  private static final int DOUBTFUL = 3;

  private final HeldRows rows;
  private final int at;
  private final int end;
  private final Explanation explanation;
  private final @Nullable Grouping grouping;
  private final List<Explanation.Group> groups;
  private final int standing;

  /** Takes the explanation of the row at an index. */
  public ExplainAnswer(
      HeldRows rows, int at, Explanation explanation, @Nullable Grouping grouping) {
    this.rows = rows;
    this.at = at;
    this.end = explanation.lastRow();
    this.explanation = explanation;
    this.grouping = grouping;
    groups = grouping == null ? List.of() : explanation.groups(grouping::groupOf);
    standing = (int) explanation.differences().stream().filter(Difference::standsOut).count();
  }

  @Override
  public void write(AnswerFormat format, OutputStream out) throws IOException {
    AnswerWriter sheet = new AnswerWriter(format, out);
    if (format == AnswerFormat.TEXT) {
      tell(sheet);
      return;
    }
    sheet.columns(
        "type",
        "name",
        "kind",
        "variables",
        "before",
        "after",
        "peak",
        "score",
        "p_value",
        "group");
    for (Explanation.Group group : groups) {
      sheet.row(
          Fields.NONE
              .with("type", "group")
              .with("name", group.name())
              .with("variables", group.variables())
              .with("score", group.score())
              .with("p_value", group.pValue()));
    }
    for (Difference change : explanation.differences()) {
      sheet.row(
          Fields.NONE
              .with("type", "change")
              .with("kind", Words.of(change.kind()))
              .with("variables", change.variables())
              .with("before", change.before())
              .with("after", change.after())
              .with("peak", Double.isNaN(change.peak()) ? null : change.peak())
              .with("score", change.score())
              .with("p_value", change.pValue())
              .with(
                  "group", grouping == null ? null : grouping.groupOf(change.variables().get(0))));
    }
    sheet.json(
        Fields.NONE
            .with("type", "summary")
            .with("first_row", rows.number(0))
            .with("row", rows.number(at))
            .with("time", rows.time(at))
            .with("last_row", rows.number(end - 1))
            .with("last_time", rows.time(end - 1))
            .with("variables", rows.names().size())
            .with("significant", standing)
            .with("ended", presentOnly(true))
            .with("began", presentOnly(false)));
  }

  private void tell(AnswerWriter sheet) throws IOException {
    sheet.text(headline() + ".");
    for (String sentence : presence()) {
      sheet.text(sentence);
    }
    list(sheet, "Groups, most to blame first:", groupLines());
    List<Difference> told = shown(MOST_TOLD);
    list(
        sheet,
        standing > 0 ? "Largest first:" : "The nearest, which may be chance:",
        told.stream().map(ExplainAnswer::sentence).toList());
    if (standing > told.size()) {
      sheet.text("  --format csv lists all " + Words.count(standing) + ".");
    }
    sheet.text("");
    for (String sentence : context()) {
      sheet.text(sentence);
    }
  }

  private static void list(AnswerWriter sheet, String heading, List<String> lines)
      throws IOException {
    for (int k = 0; k < lines.size(); k++) {
      sheet.text(
          (k == 0 ? "\n" + heading + "\n" : "")
              + String.format(Locale.ROOT, "%3d. %s", k + 1, lines.get(k)));
    }
  }

  @Override
  public PastPage page(String title) {
    List<String> findings = new ArrayList<>(presence());
    List<String> lines = groupLines();
    for (int k = 0; k < lines.size(); k++) {
      findings.add("Group " + (k + 1) + " is " + lines.get(k));
    }
    if (standing == 0) {
      findings.add("The pictures show what came nearest, which may be chance.");
    } else if (standing > MOST_DRAWN) {
      findings.add("The pictures show the largest " + MOST_DRAWN + ".");
    }
    PastPage page = new PastPage(title, headline(), standing > 0, findings, context());
    int from = Math.max(0, at - Math.max(60, 3 * (end - at)));
    List<String> axis = List.of(rows.label(from), rows.label(at), rows.label(end - 1));
    int rank = 0;
    for (Difference change : shown(MOST_DRAWN)) {
      List<String> names = change.variables().stream().limit(2).toList();
      List<double[]> values = names.stream().map(name -> rows.column(name, from, end)).toList();
      page.series(++rank + ". " + sentence(change), names, values, at - from, axis);
    }
    return page;
  }

  private List<Difference> shown(int most) {
    return explanation.differences().stream()
        .limit(standing == 0 ? DOUBTFUL : Math.min(most, standing))
        .toList();
  }

  private String headline() {
    String what =
        standing == 0
            ? "Nothing stands"
            : standing == 1 ? "1 change stands" : Words.count(standing) + " changes stand";
    return what + " out at " + rows.place(at);
  }

  private List<String> groupLines() {
    return groups.stream()
        .filter(
            group ->
                standing == 0
                    || group.pValue() < Explanation.SIGNIFICANT
                    || group.equals(groups.get(0)))
        .limit(standing == 0 ? DOUBTFUL : MOST_GROUPS)
        .map(
            group ->
                Words.printable(group.name())
                    + ", led by "
                    + Words.printable(group.variables().get(0))
                    + withP(group.pValue()))
        .toList();
  }

  private static String sentence(Difference change) {
    String name = Words.printable(change.variables().get(0));
    List<String> figures = Words.apart(change.before(), change.after());
    String fromTo = " from " + figures.get(0) + " to " + figures.get(1);
    boolean up = change.after() > change.before();
    List<String> partners = change.variables().subList(1, change.variables().size());
    return switch (change.kind()) {
          case LEVEL -> {
            String verb = up != change.peak() > change.before() ? " went" : up ? " rose" : " fell";
            boolean lasted =
                Math.abs(change.peak() - change.after())
                    < Math.abs(change.after() - change.before()) / 2;
            String peak = Words.apart(change.before(), change.peak()).get(1);
            yield name + verb + fromTo + (lasted ? "" : " on average, and reached " + peak);
          }
          case SPREAD ->
              name + " became " + (up ? "wilder" : "calmer") + ": its mean step went" + fromTo;
          case LINK ->
              name
                  + "'s correlation with "
                  + Words.printable(partners.get(0))
                  + " went "
                  + Phrases.fromTo(change.before(), change.after())
                  + (partners.size() == 1
                      ? ""
                      : ", and changed with "
                          + Words.list(partners.subList(1, partners.size()), 3)
                          + " too");
        }
        + withP(change.pValue());
  }

  private static String withP(double pValue) {
    return " (" + PastAnswer.p(pValue) + ").";
  }

  private List<String> context() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Compared the %s up to %s with the %s before, in %s."
            .formatted(
                Words.plural(end - at, "row"),
                rows.label(end - 1),
                Words.count(at),
                Words.plural(rows.names().size(), "variable")));
    if (end < rows.size()) {
      sentences.add("More earlier rows would allow a longer comparison.");
    }
    if (!explanation.comparedLinks() && rows.names().size() > 1) {
      sentences.add("These rows are too few to compare correlations.");
    }
    sentences.add("p is the chance that anything at all stands out as much at an ordinary moment.");
    return sentences;
  }

  private List<String> presence() {
    List<String> ended = presentOnly(true);
    List<String> began = presentOnly(false);
    List<String> sentences = new ArrayList<>();
    if (!ended.isEmpty()) {
      sentences.add("Stopped reporting: " + Words.list(ended, 5) + ".");
    }
    if (!began.isEmpty()) {
      sentences.add("Began to report: " + Words.list(began, 5) + ".");
    }
    return sentences;
  }

  /**
   * Returns the variables that have values on one side of the moment, and by the end on it alone.
   */
  private List<String> presentOnly(boolean before) {
    int window = end - at;
    List<String> names = new ArrayList<>();
    for (String name : rows.names()) {
      double latest = rows.presence(name, end - (window + 1) / 2, end);
      if (before
          ? latest == 0 && rows.presence(name, at - window, at) > 0.9
          : latest > 0.9
              && rows.presence(name, at - window, at) == 0
              && rows.presence(name, 0, at) == 0) {
        names.add(name);
      }
    }
    return names;
  }
}
