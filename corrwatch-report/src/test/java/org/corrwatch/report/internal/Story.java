package org.corrwatch.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;

/** Tells a report of generated rows and of events that the test chooses, with no detector. */
final class Story {
  static final int BATCH = 10;
  static final int TRAINING = 300;
  static final double THRESHOLD = 8;
  static final Instant DAWN = Instant.parse("2025-03-01T00:00:00Z");

  final Report report;
  final RunRecord run;
  final Simulation simulation;
  List<String> names;
  Supplier<double[]> values;
  LongFunction<Instant> times;
  double evidence = 2;
  long row;
  int alarms;
  int incidents;
  private final Map<Integer, Incident> open = new TreeMap<>();
  private int joined;
  private double score = 1;
  private int scale = 1;
  private double[] band;

  private final Path page;
  private final Settings settings;

  Story(Path page, List<String> names, BaselineSource baseline, TimeStyle style, long rowsBefore) {
    this(
        page,
        new Report("story.csv", style, new Commands("story.csv", "story.state")),
        null,
        names,
        baseline,
        style,
        rowsBefore);
  }

  /** One unit of a report, or a run that goes on from what the report has recalled. */
  Story(
      Path page,
      Report report,
      String unit,
      List<String> names,
      BaselineSource baseline,
      TimeStyle style,
      long rowsBefore) {
    this.report = report;
    this.page = page;
    this.names = names;
    settings =
        new Settings(
            BATCH,
            1,
            1000,
            null,
            Method.SCAN,
            1.5,
            2,
            0,
            baseline,
            TRAINING,
            AfterAlarm.HOLD,
            50,
            true,
            true,
            true);
    row = rowsBefore;
    run = report.follow(unit, settings, totals());
    simulation = Simulation.gaussian(Dispersion.diagonal(names.size()), 1);
    values = simulation::nextRow;
    times = number -> style == null ? null : DAWN.plusSeconds(60 * (number - 1));
  }

  /** A learned baseline, and a row a minute. */
  Story(Path page, List<String> names) {
    this(page, names, BaselineSource.LEARN, TimeStyle.UTC, 0);
  }

  static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "x" + i).toList();
  }

  /** From now on these two variables, and no others, are correlated. */
  Story link(int a, int b, double rho) {
    simulation.changeTo(Dispersion.diagonal(names.size()).withPair(a, b, rho));
    return this;
  }

  Story rows(int count) {
    long trained = settings.baseline() == BaselineSource.LEARN ? TRAINING : 0;
    for (int i = 0; i < count; i++) {
      run.row(names, times.apply(++row), values.get());
      if (row == trained) {
        run.event(new Event.Start(row, now(), settings, THRESHOLD, "full", names, List.of()));
      } else if (row > trained && row % BATCH == 0) {
        List<String> behind = names.subList(0, 2);
        run.event(new Event.Batch(row / BATCH, row, now(), 0.5, 1, evidence, behind));
      }
    }
    return this;
  }

  Event.Pair pair(int a, int b, double before, double after) {
    return new Event.Pair(names.get(a), names.get(b), before, after);
  }

  /** An alarm now, for a change in the last so many rows. */
  Story alarm(long rows, Event.Pair... pairs) {
    long onset = row - rows + 1;
    List<String> blamed =
        Arrays.stream(pairs).flatMap(pair -> Stream.of(pair.a(), pair.b())).distinct().toList();
    List<Event.Pair> banded =
        Arrays.stream(pairs)
            .map(
                it ->
                    band == null
                        ? it
                        : new Event.Pair(it.a(), it.b(), it.before(), it.after(), band[0], band[1]))
            .toList();
    boolean broad = pairs.length == 0 || blamed.size() > 10;
    found(
        new Event.Alarm(
            ++alarms,
            row,
            now(),
            onset,
            times.apply(onset),
            blamed,
            banded,
            broad,
            9,
            null,
            scale,
            onset > 100L * scale ? (Long) (onset - 100L * scale) : null,
            null,
            0));
    scale = 1;
    band = null;
    return this;
  }

  /** Says of the next alarm at which scale it is seen, and what was normal for its first pair. */
  Story detail(int scale, double low, double high) {
    this.scale = scale;
    band = new double[] {low, high};
    return this;
  }

  /** A departure now of the first variable from the next two, in the last so many rows. */
  Story departure(int number, long rows, double observed, double expected) {
    long onset = row - rows + 1;
    found(
        new Departure(
            number,
            row,
            now(),
            onset,
            times.apply(onset),
            names.subList(0, 1),
            Departure.Kind.LEVEL,
            observed,
            row,
            expected,
            expected,
            names.subList(1, 3),
            0));
    return this;
  }

  /** An excursion now of the first variable, in the last ten rows. */
  Story excursion(int number, double observed, double low, double high) {
    found(
        new Excursion(
            number,
            row,
            now(),
            row - 9,
            times.apply(row - 9),
            names.subList(0, 1),
            Excursion.Kind.RANGE,
            false,
            observed,
            row,
            low,
            high,
            0));
    return this;
  }

  /** The next finding joins an incident, and opens none. */
  Story joining(int incident) {
    joined = incident;
    return this;
  }

  /** The next incident has this score, and is high from 5. */
  Story scoring(double next) {
    score = next;
    return this;
  }

  private void found(Finding finding) {
    int incident = joined > 0 ? joined : ++incidents;
    run.event(finding.stamped(finding.number(), incident, row, now()));
    if (joined == 0) {
      Incident.Severity severity = score < 5 ? Incident.Severity.LOW : Incident.Severity.HIGH;
      open.put(
          incident,
          new Incident(
              incident,
              Incident.Status.OPEN,
              severity,
              score,
              row,
              now(),
              finding.onsetRow(),
              finding.onsetTime(),
              finding.variables(),
              null));
      run.event(open.get(incident));
    }
    joined = 0;
    score = 1;
  }

  /** An alarm clears, and its incident goes on. */
  Story clear(int alarm) {
    run.event(new Event.Clear(alarm, row, now()));
    return this;
  }

  /** An incident ends. */
  Story end(int incident, Incident.Status status) {
    run.event(
        Event.of(
            open.remove(incident)
                .fields()
                .with("status", status)
                .with("row", row)
                .with("time", now())));
    return this;
  }

  /** An alarm clears, and with it the incident of the same number. */
  Story over(int alarm) {
    return clear(alarm).end(alarm, Incident.Status.OVER);
  }

  Story relearn(int alarm) {
    run.event(new Event.Relearn(alarm, row, now()));
    return end(alarm, Incident.Status.ACCEPTED);
  }

  Story notice(String message) {
    run.event(new Event.Notice(row, now(), "input", message));
    return this;
  }

  private Instant now() {
    return times.apply(row);
  }

  private Event.Summary totals() {
    boolean training = settings.baseline() == BaselineSource.LEARN && row < TRAINING;
    return new Event.Summary(
        THRESHOLD,
        row,
        0,
        names.size(),
        0,
        row / BATCH,
        alarms,
        0,
        0,
        incidents,
        List.copyOf(open.keySet()),
        training,
        "scalar");
  }

  Path write() throws IOException {
    run.event(totals());
    report.write(page);
    return page;
  }

  /** Returns what a reader without scripts sees at the top of the page. */
  String summary() throws IOException {
    return between(Files.readString(write()), "<header>", "</header>").replaceAll("<[^>]*>", "");
  }

  static JsonNode data(Path page) throws IOException {
    return new ObjectMapper()
        .readTree(between(Files.readString(page), "id=\"data\">", "</script>"));
  }

  private static String between(String text, String opening, String closing) {
    int start = text.indexOf(opening) + opening.length();
    return text.substring(start, text.indexOf(closing, start));
  }
}
