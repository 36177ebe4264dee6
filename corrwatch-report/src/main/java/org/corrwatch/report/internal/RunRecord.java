package org.corrwatch.report.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.SameEvent;
import org.jspecify.annotations.Nullable;

/** What is kept of a run's rows and events. It stops growing, however long the run. */
final class RunRecord {
  /** An alarm, and the clear or relearn that ended it. */
  static final class Incident {
    final Event.Alarm alarm;

    @Nullable Event ending;
    long endRow = Long.MAX_VALUE;

    Incident(Event.Alarm alarm) {
      this.alarm = alarm;
    }

    int scale() {
      return alarm.scaleRows();
    }

    /** Returns a sentence on what all pairs did together, if they did anything. */
    @Nullable String overall() {
      return Phrases.overall(alarm.overall());
    }
  }

  /** The excerpt of an alarm. */
  record Plotted(int alarm, Excerpt excerpt) {}

  final String source;
  final Settings settings;
  final long rowsBefore;
  final EvidenceTimeline timeline;
  final Pace pace = new Pace();
  final FirstAndLatest<Incident> incidents = new FirstAndLatest<>(500);
  final FirstAndLatest<Plotted> plotted = new FirstAndLatest<>(25);

  /** Changes that became the new normal: among many alarms, the ones least likely to be chance. */
  final FirstAndLatest<Plotted> lasting = new FirstAndLatest<>(5);

  final FirstAndLatest<Event.Notice> notices = new FirstAndLatest<>(100);

  /** Alarms that were in force when this run resumed. */
  final FirstAndLatest<Incident> inherited = new FirstAndLatest<>(100);

  final DepartureLog departures = new DepartureLog();

  @Nullable KeptRow first;
  @Nullable KeptRow last;
  Event.@Nullable Start start;
  Event.@Nullable Summary summary;
  long cells;
  long missing;
  long batchesWatched;
  long passedOver;
  boolean adapts;
  boolean watchesDepartures;

  private final RecentRows history;
  private @Nullable Detector detector;
  private double firstThreshold = Double.NaN;

  private final List<Excerpt> growing = new ArrayList<>();

  RunRecord(String source, Settings settings, long rowsBefore) {
    this.source = source;
    this.settings = settings;
    this.rowsBefore = rowsBefore;
    timeline = new EvidenceTimeline(settings.batchSize());
    history =
        new RecentRows(settings.batchSize(), settings.baseline() != BaselineSource.INDEPENDENT);
  }

  void follow(Detector detector) {
    this.detector = detector;
    adapts = detector.settings().adapt();
    firstThreshold = detector.summary().threshold();
    watchesDepartures = detector.settings().departures();
    detector.activeDepartures().forEach(departure -> departures.add(departure, null));
  }

  /** Takes the latest row out of the count of missing values. */
  void passOver() {
    passedOver++;
    cells -= variables();
    missing -= variables();
  }

  void add(List<String> variables, @Nullable Instant time, double[] values) {
    KeptRow row = new KeptRow(rowsBefore + rows() + 1, time, variables, values.clone());
    first = first == null ? row : first;
    last = row;
    cells += values.length;
    for (double value : values) {
      missing += Double.isFinite(value) ? 0 : 1;
    }
    pace.add(time);
    history.add(row);
    timeline.add(row);
    growing.removeIf(excerpt -> !excerpt.extend(row));
    departures.extend(row);
  }

  void add(Event event) {
    if (event instanceof Event.Batch batch) {
      batchesWatched++;
      timeline.add(batch);
      growing.forEach(this::takeMoves);

    } else if (event instanceof Departure departure) {
      departures.add(departure, new LevelExcerpt(departure, history));
    } else if (event instanceof Return back) {
      departures.end(back);
    } else if (event instanceof Event.Alarm alarm) {
      Incident incident = new Incident(alarm);
      incidents.add(incident);
      Excerpt excerpt =
          Excerpt.of(alarm, incident.scale(), settings.method() != Method.SCAN, history);
      takeMoves(excerpt);
      if (incident.scale() > 1) {
        timeline.add(alarm);
      }
      plotted.add(new Plotted(alarm.alarm(), excerpt));
      growing.add(excerpt);
    } else if (event instanceof Event.Clear clear) {
      end(clear.alarm(), clear);
    } else if (event instanceof Event.Relearn relearn) {
      end(relearn.alarm(), relearn);
      plotted.kept().stream().filter(plot -> plot.alarm == relearn.alarm()).forEach(lasting::add);
      history.relearned();
    } else if (event instanceof Event.Notice notice) {
      notices.add(notice);
    } else if (event instanceof Event.Start started) {
      start = started;
      if (settings.baseline() == BaselineSource.LEARN) {
        history.trained(started.row());
      }
    } else if (event instanceof Event.Summary totals) {
      summary = totals;
    }
  }

  private void end(int alarm, Event ending) {
    for (Incident incident : alarms()) {
      if (incident.alarm.alarm() == alarm) {
        incident.ending = ending;
        incident.endRow = rowsBefore + rows();
      }
    }
  }

  private void takeMoves(Excerpt excerpt) {
    if (detector != null) {
      excerpt.takeMoves(detector);
    }
  }

  /** Gives up half of the detail, for a page that came out too large. */
  void halve() {
    List.of(incidents, plotted, lasting, notices).forEach(FirstAndLatest::halve);
    departures.halve();
    timeline.coarsen();
  }

  /** Returns how many rows this run has read. */
  long rows() {
    return last == null ? 0 : last.number() - rowsBefore;
  }

  int variables() {
    if (last != null) {
      return last.columns().size();
    }
    return summary == null ? 0 : summary.variables();
  }

  double threshold() {
    if (summary != null) {
      return summary.threshold();
    }
    return start == null ? firstThreshold : start.threshold();
  }

  boolean earlierChangeGoesOn() {
    return inherited.kept().stream().anyMatch(incident -> incident.ending == null)
        || departures.all().stream().anyMatch(entry -> entry.earlier && entry.ending == null);
  }

  /** Returns the alarms that are kept, those of an earlier run first. */
  List<Incident> alarms() {
    return Stream.concat(inherited.kept().stream(), incidents.kept().stream()).toList();
  }

  /** Returns the kept alarm that is the same event as a departure, and was in force with it. */
  @Nullable Incident alarmOf(DepartureLog.Entry entry) {
    long back = entry.ending == null ? Long.MAX_VALUE : entry.ending.row();
    return alarms().stream()
        .filter(incident -> incident.alarm.row() < back && entry.departure.row() < incident.endRow)
        .filter(incident -> SameEvent.test(incident.alarm, entry.departure, settings.batchSize()))
        .findFirst()
        .orElse(null);
  }

  long earlierAlarms() {
    return summary == null ? 0 : summary.alarms() - incidents.count();
  }

  /** Returns the last row of this run that went into training, or 0 if none did. */
  long trainedUntil() {
    long until = start != null ? start.row() : rowsBefore + rows();
    boolean trained =
        start != null
            || (batchesWatched == 0 && (rowsBefore == 0 || until < settings.trainingRows()));
    return settings.baseline() == BaselineSource.LEARN && trained && until > rowsBefore ? until : 0;
  }

  /** Returns the excerpts by their alarms' numbers; or, without alarms, an overview as number 0. */
  Map<Integer, Excerpt> excerpts(ExcerptMoves moves) {
    Map<Integer, Excerpt> excerpts = new HashMap<>();
    plotted.kept().forEach(plot -> excerpts.put(plot.alarm, plot.excerpt));
    lasting.kept().forEach(plot -> excerpts.put(plot.alarm, plot.excerpt));
    if (excerpts.isEmpty() && departures.all().isEmpty() && batchesWatched > 0) {
      long end = rowsBefore + rows();
      Excerpt overview = OverviewExcerpt.of(history, trainedUntil() + 1, end, moves);
      if (overview != null) {
        excerpts.put(0, overview);
      }
    }
    return excerpts;
  }
}
