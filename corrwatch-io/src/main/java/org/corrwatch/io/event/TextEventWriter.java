package org.corrwatch.io.event;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrwatch.Coverage;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.ClosingText;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.IncidentText;
import org.corrwatch.io.internal.text.Moments;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Sentences for people, told by incident. A row's findings wait for the next row or a flush, so
 * that each stands under its incident. Up to the summary the text depends on that row alone, so a
 * run that resumes reads like one that never stopped.
 */
public final class TextEventWriter implements EventWriter {
  private static final int MOST_NAMES = 3;

  /** What the latest row brought to one incident. */
  private static final class News {
    final List<Finding> findings = new ArrayList<>();
    final List<Incident> events = new ArrayList<>();

    double score() {
      return events.stream().mapToDouble(Incident::score).max().orElse(Double.NEGATIVE_INFINITY);
    }
  }

  private final Writer out;
  private final Moments moments;
  private final Settings settings;
  private final Supplier<@Nullable Duration> rowInterval;
  private final IncidentText incidents;
  private final Map<Integer, News> waiting = new LinkedHashMap<>();
  private final ClosingText closing;
  private Commands commands = Commands.NONE;
  private String prefix = "";
  private long row;
  private long startRow = -1;
  private String lastOnInput = "";
  private boolean inCoverage;

  /**
   * Takes two measures of time, each null while it is unknown: the calendar's mean time for a row,
   * and the usual time between neighbouring rows.
   */
  public TextEventWriter(
      OutputStream out,
      @Nullable TimeStyle times,
      Settings settings,
      Supplier<@Nullable Duration> rowInterval,
      Supplier<@Nullable Duration> rowStep) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.moments = new Moments(Objects.requireNonNullElse(times, TimeStyle.UTC));
    this.settings = settings;
    this.rowInterval = rowInterval;
    this.closing = new ClosingText(settings, moments);
    this.incidents = new IncidentText(times, rowStep);
  }

  /** Has the summary offer the command line's next step. */
  @SuppressWarnings("exports") // for the command line, which shares the internal packages
  public TextEventWriter offering(Commands commands) {
    this.commands = commands;
    return this;
  }

  @Override
  public void write(@Nullable String unit, Event event) throws IOException {
    String whose = unit == null ? "" : "[" + Words.printable(unit) + "] ";
    if (event.row() != row
        || !whose.equals(prefix)
        || event instanceof Event.Summary
        || event instanceof Coverage) {
      tellNews();
    }
    if (!(event instanceof Event.Summary)) {
      tellClosing();
    }
    row = event.row();
    prefix = whose;
    if (event instanceof Finding finding) {
      newsOf(finding.incident()).findings.add(finding);
    } else if (event instanceof Incident incident) {
      newsOf(incident.incident()).events.add(incident);
      closing.add(unit, incident);
    } else if (event instanceof Event.Batch batch) {
      batch(batch);
    } else if (event instanceof Event.Start start) {
      start(start, unit != null);
    } else if (event instanceof Event.Notice notice) {
      notice(notice);
    } else if (event instanceof Coverage coverage) {
      coverage(coverage);
    } else if (event instanceof Event.Summary summary) {
      closing.add(unit, summary);
    }
    inCoverage = event instanceof Coverage;
  }

  @Override
  public void flush() throws IOException {
    tellNews();
    tellClosing();
    out.flush();
  }

  private News newsOf(int incident) {
    return waiting.computeIfAbsent(incident, number -> new News());
  }

  /** The summaries of a fleet follow one another, and are told as one. */
  private void tellClosing() throws IOException {
    for (String line : closing.take(rowInterval, commands)) {
      out.write(line + "\n");
    }
  }

  private void tellNews() throws IOException {
    if (waiting.isEmpty()) {
      return;
    }
    for (News news :
        waiting.values().stream()
            .sorted(Comparator.comparingDouble(News::score).reversed())
            .toList()) {
      line("");
      lines(incidents.lines(news.events.isEmpty() ? null : news.events.get(0), news.findings));
      for (Incident later : news.events.stream().skip(1).toList()) {
        lines(incidents.lines(later, List.of()));
      }
    }
    waiting.clear();
  }

  private void start(Event.Start start, boolean fleet) throws IOException {
    // The units of a fleet mostly begin together, and that is said once.
    if (!fleet || start.row() != startRow) {
      startRow = start.row();
      String watching =
          "Watching " + (fleet ? "each unit" : Words.plural(start.variables().size(), "variable"));
      out.write(
          switch (settings.baseline()) {
            case LEARN ->
                watching
                    + (fleet ? " once it is learned" : "")
                    + ". Normal is what "
                    + trainingRows(start)
                    + ".\n";
            case FITTED -> watching + " against the saved baseline.\n";
            case INDEPENDENT -> watching + ", taken to be unrelated when all is normal.\n";
          });
      if (settings.adapt()) {
        out.write("It goes on learning from the rows that pass without a finding.\n");
      }
    }
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Event.LeftOut left : start.leftOut()) {
      byReason.computeIfAbsent(left.reason(), reason -> new ArrayList<>()).add(left.variable());
    }
    for (Map.Entry<String, List<String>> group : byReason.entrySet()) {
      line("Left out (" + group.getKey() + "): " + Words.list(group.getValue(), MOST_NAMES) + ".");
    }
  }

  /** Rows that were passed over, or in which nothing moved, make training end later. */
  private String trainingRows(Event.Start start) {
    if (start.row() > settings.trainingRows()) {
      return "the rows up to " + moments.place(start.row(), start.time()) + " show";
    }
    return "the first "
        + Words.plural(start.row(), "row")
        + " show"
        + (start.time() == null ? "" : ", up to " + moments.time(start.time()));
  }

  /** Row 0 stands for the whole input, of which each unit of a fleet would say the same. */
  private void notice(Event.Notice notice) throws IOException {
    String message = Words.printable(notice.message());
    if (notice.row() > 0) {
      line("Note " + moments.at(notice) + ": " + message);
    } else if (!message.equals(lastOnInput)) {
      lastOnInput = message;
      out.write("Note: " + message + "\n");
    }
  }

  private void batch(Event.Batch batch) throws IOException {
    line(
        String.format(
            Locale.ROOT,
            "Batch %d %s: evidence %.2f, V %.3f%s",
            batch.batch(),
            moments.at(batch),
            batch.statistic(),
            batch.v(),
            batch.variables().isEmpty()
                ? ""
                : " for " + Words.list(batch.variables(), MOST_NAMES)));
  }

  private void coverage(Coverage coverage) throws IOException {
    if (!inCoverage) {
      out.write("\nThe smallest step that would be reported, in each variable's own units:\n");
    }
    Double step = coverage.smallestStep();
    List<String> partners = coverage.partners();
    line(
        "  "
            + Words.printable(coverage.variable())
            + ": "
            + (step == null ? "not watched (" + coverage.reason() + ")" : Words.level(step))
            + (partners.isEmpty()
                ? (step == null ? "" : ", with no partner")
                : ", with " + Words.list(partners, MOST_NAMES))
            + ".");
  }

  private void lines(List<String> lines) throws IOException {
    for (String line : lines) {
      line(line);
    }
  }

  private void line(String text) throws IOException {
    out.write(text.isEmpty() ? "" : prefix + text);
    out.write('\n');
  }
}
