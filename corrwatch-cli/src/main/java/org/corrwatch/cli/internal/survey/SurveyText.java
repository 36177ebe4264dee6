package org.corrwatch.cli.internal.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;

/** A survey for a terminal. */
public final class SurveyText {
  private static final int NAMES_SHOWN = 6;

  private final Survey survey;
  private final int most;
  private final StringBuilder text = new StringBuilder();

  private SurveyText(Survey survey, boolean all) {
    this.survey = survey;
    this.most = all ? Integer.MAX_VALUE : NAMES_SHOWN;
  }

  /** Returns the text; with {@code all}, it has a line for every variable. */
  public static String of(Survey survey, boolean all) {
    SurveyText writer = new SurveyText(survey, all);
    writer.understood();
    writer.section("Columns", writer.roles());
    writer.section("Notices", survey.notices);
    writer.section("Variables", all ? writer.eachVariable() : writer.troubles());
    writer.relations();
    writer.section(
        "Options that suit this table",
        Advice.of(survey).stream()
            .map(advice -> advice.option() + ": " + advice.reason())
            .toList());
    return writer.text.toString();
  }

  private void understood() {
    List<String> names = survey.table.variables();
    text.append(Words.printable(survey.name)).append(": ").append(Words.plural(survey.rows, "row"));
    text.append(" of ").append(Words.plural(names.size(), "variable")).append('\n');
    survey.table.description().forEach(this::fact);
    TimeStyle style = survey.table.timeStyle();
    if (style != null && survey.first != null && survey.last != null) {
      String step =
          survey.usualStep() > 0 ? ", mostly " + Words.duration(survey.usualStep()) + " apart" : "";
      fact("rows", style.format(survey.first) + " to " + style.format(survey.last) + step);
    }
    fact("variables", Words.list(names, NAMES_SHOWN));
    StringJoiner skipped = new StringJoiner(", ").setEmptyValue("nothing");
    survey
        .table
        .skipped()
        .forEach((kind, count) -> skipped.add(kind + " (" + Words.count(count) + ")"));
    fact("skipped", skipped.toString());
  }

  private void relations() {
    Relations found = survey.relations;
    StringJoiner extent = new StringJoiner(" and ", " (in the first ", ")").setEmptyValue("");
    if (found.rows() < survey.rows) {
      extent.add(Words.plural(found.rows(), "row"));
    }
    if (found.variables() < survey.table.variables().size()) {
      extent.add(Words.plural(found.variables(), "variable"));
    }
    section("Relations" + extent, found.sentences(survey.step(), survey.table.variables()));
  }

  private void fact(String aspect, String words) {
    text.append(String.format(Locale.ROOT, "  %-12s %s", aspect, Words.printable(words)))
        .append('\n');
  }

  private void section(String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      text.append('\n').append(heading).append('\n');
      lines.forEach(line -> text.append("  ").append(Words.printable(line)).append('\n'));
    }
  }

  /** Returns a line for each role and reason, with the columns that have it. */
  private List<String> roles() {
    Map<List<String>, List<String>> groups = new LinkedHashMap<>();
    for (Table.ColumnUse use : survey.table.columnUses()) {
      groups
          .computeIfAbsent(List.of(use.role(), use.reason()), unused -> new ArrayList<>())
          .add(use.name());
    }
    List<String> lines = new ArrayList<>();
    groups.forEach(
        (use, names) ->
            lines.add(
                String.format(
                    Locale.ROOT, "%-12s %s: %s", use.get(0), Words.list(names, most), use.get(1))));
    return lines;
  }

  private List<String> troubles() {
    List<String> names = survey.table.variables();
    List<String> lines = new ArrayList<>();
    for (Trouble trouble : Trouble.values()) {
      List<String> shown = new ArrayList<>();
      int count = 0;
      for (int j = 0; j < names.size(); j++) {
        if (survey.troubles(j).contains(trouble) && count++ < most) {
          shown.add(names.get(j) + detail(trouble, j));
        }
      }
      if (count > 0) {
        lines.add(trouble.heading + " (" + Words.count(count) + "): " + trouble.meaning);
        lines.add(
            "    "
                + String.join(", ", shown)
                + (count > most ? ", and more; --all lists them" : ""));
      }
    }
    return lines.isEmpty() ? List.of("None is missing, constant, held or a counter.") : lines;
  }

  private List<String> eachVariable() {
    List<String> lines = new ArrayList<>();
    for (String name : survey.table.variables()) {
      int j = lines.size();
      StringJoiner troubles = new StringJoiner(", ", ": ", "").setEmptyValue("");
      survey.troubles(j).forEach(t -> troubles.add(Words.of(t) + detail(t, j)));
      lines.add(name + troubles);
    }
    return lines;
  }

  private String detail(Trouble trouble, int variable) {
    return switch (trouble) {
      case MISSING -> " (" + Words.roughly(100.0 * survey.missing(variable) / survey.rows) + "%)";
      case HELD -> " (up to " + Words.plural(survey.longestRun(variable), "row") + ")";
      default -> "";
    };
  }
}
