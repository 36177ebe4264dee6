package org.corrwatch.report.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.corrwatch.BaselineSource;
import org.corrwatch.Coverage;
import org.corrwatch.Detector;
import org.corrwatch.Ending;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.Settings;
import org.corrwatch.Status;
import org.corrwatch.io.internal.text.Pace;
import org.jspecify.annotations.Nullable;

/**
 * What a report keeps of one detector's rows and events. It stops growing, however long the run.
 */
public final class RunRecord {
  /** A row and its time. */
  record Moment(long row, @Nullable Instant time) {}

  final @Nullable String unit;
  final Settings settings;

  /** The rows that the detector had taken when this process began. */
  final long resumedAt;

  final EvidenceTimeline timeline;
  final IncidentLog incidents;
  final RecentRows history;
  final Pace pace = new Pace();

  /** The latest notices. */
  final Deque<Event.Notice> notices = new ArrayDeque<>();

  Event.Summary summary;
  List<Coverage> coverage = List.of();
  Status status = new Status(List.of(), List.of(), List.of(), List.of());
  List<String> columns = List.of();
  @Nullable Moment first;
  @Nullable Moment last;
  long trainedUntil;
  long cells;
  long missing;
  long noticeCount;

  /** What a detector says; without one, nothing is implied. */
  Excerpt.ImpliedLevels levels = (variable, firstRow) -> new double[0];

  private final Room room;
  private final WallClock clock;
  private long rows;
  private boolean grown;

  RunRecord(
      @Nullable String unit, Settings settings, Event.Summary summary, Room room, WallClock clock) {
    this.unit = unit;
    this.settings = settings;
    this.summary = summary;
    this.room = room;
    this.clock = clock;
    rows = summary.rows();
    resumedAt = rows;
    timeline = new EvidenceTimeline(settings.batchSize(), room);
    incidents = new IncidentLog(room);
    history = new RecentRows(room);
  }

  /**
   * Takes a row that the detector has just taken, before that row's events.
   *
   * @param variables the row's columns: the same list until they change, and never modified
   * @param values its values, which are copied
   */
  public void row(List<String> variables, @Nullable Instant time, double[] values) {
    cells += values.length;
    for (double value : values) {
      missing += Double.isFinite(value) ? 0 : 1;
    }
    take(new KeptRow(++rows, time, variables, history.copyOf(values)));
  }

  /** Takes a row that the detector counted without looking at it. */
  public void passOver(List<String> variables, @Nullable Instant time) {
    double[] nothing = new double[variables.size()];
    Arrays.fill(nothing, Double.NaN);
    take(new KeptRow(++rows, time, variables, nothing));
  }

  private void take(KeptRow row) {
    if (grown) {
      grown = false;
      incidents.trim();
    }
    last = new Moment(row.number(), row.time());
    first = first == null ? last : first;
    remember(row);
    timeline.add(row);
    incidents.extend(row, levels);
  }

  void remember(KeptRow row) {
    columns = row.columns();
    clock.see(row.time());
    pace.add(row.time());
    history.add(row);
  }

  /** Takes an event of a detector that traces, or a notice about the input. */
  public void event(Event event) {
    if (event instanceof Event.Batch batch) {
      timeline.add(batch);
    } else if (event instanceof Finding finding) {
      Excerpt excerpt = Excerpt.of(finding, history);
      excerpt.imply(levels);
      incidents.add(finding, excerpt);
      grown = true;
    } else if (event instanceof Ending ending) {
      incidents.add(ending);
    } else if (event instanceof Incident news) {
      incidents.add(news);
    } else if (event instanceof Event.Notice notice) {
      notices.add(notice);
      noticeCount++;
      trimNotices();
    } else if (event instanceof Event.Start start && settings.baseline() == BaselineSource.LEARN) {
      trainedUntil = start.row();
    } else if (event instanceof Event.Summary totals) {
      summary = totals;
    }
  }

  /** Asks the detector for what no event says. The page shows the latest answer. */
  public void ask(Detector detector) {
    summary = detector.summary();
    coverage = detector.coverage();
    status = detector.status();
  }

  /** Gives up what there is no room for. */
  void trim() {
    incidents.trim();
    timeline.trim();
    trimNotices();
  }

  private void trimNotices() {
    while (notices.size() > room.notices()) {
      notices.removeFirst();
    }
  }

  /** Returns the last row that went into training, or 0 if the page has none of those. */
  long trainedUntil() {
    return summary.training() ? rows : trainedUntil;
  }

  /** Returns whether an incident goes on. It may have ended in a run that kept no report. */
  boolean isOpen(IncidentLog.Entry entry) {
    Incident latest = entry.latest();
    return switch (latest.status()) {
      case OPEN, WORSE ->
          latest.row() > summary.rows() || summary.open().contains(latest.incident());
      case ACCEPTED, OVER -> false;
    };
  }
}
