package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.Settings;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.table.Table;

/**
 * One row for each step at which a server has new samples: first the past, then each step as it
 * comes. {@link #variables} is the same list until series come or go.
 */
public final class PrometheusTable implements Table {
  /** How long empty steps at the live end are asked for again, as a backlog may yet fill them. */
  private static final long BACKLOG_MILLIS = 3_600_000;

  private static final int SILENT_STEPS_TO_MENTION = 4;

  private final PrometheusClient client;
  private final ReadPlan plan;
  private final Consumer<String> log;
  private final long step;
  private final PageFetcher pager;
  private final StepReadings readings;
  private final SeriesColumns columns = new SeriesColumns();
  private final ServerNotices notices;
  private SamplePage page = SamplePage.NONE;
  private long end = Long.MAX_VALUE;
  private long cursor;

  /** The first step that may be offered to {@link #readings} again. */
  private long unsettled;

  private long time = Long.MIN_VALUE;
  private long leastSeries = 1;
  private int seriesAtEnd;
  private int mostSeries;
  private boolean resuming;
  private boolean rowHeld;
  private boolean toldOfSilence;

  private PrometheusTable(PrometheusClient client, ReadPlan plan, Consumer<String> log) {
    this.client = client;
    this.plan = plan;
    this.log = log;
    this.step = plan.step().toMillis();
    this.pager = new PageFetcher(client, plan, log);
    this.readings = new StepReadings(plan.step(), new SampleClock(client, plan, log), log);
    this.notices = new ServerNotices(plan.step(), log);
  }

  /**
   * Begins at the plan's start, or else early enough to train with a fifth to spare, and finds the
   * first row that has enough series for the settings.
   *
   * @param log takes news of the connection and advice, which cannot wait for the next row
   */
  public static PrometheusTable open(
      PrometheusClient client, ReadPlan plan, Settings settings, Consumer<String> log)
      throws IOException {
    PrometheusTable table = new PrometheusTable(client, plan, log);
    table.leastSeries = settings.k() + 1L;
    table.probe();
    long usualRows = settings.trainingRows() * 6L / 5;
    long last = Math.min(table.end, table.pager.newestSettled());
    long first =
        plan.since() == null
            ? last - (usualRows - 1) * table.step
            : table.floor(plan.since().resolve(last) + table.step - 1);
    if (first > table.end) {
      throw new InputException(
          "--since is " + format(first) + ", after the end at " + format(table.end));
    }
    table.begin(Math.max(0, first));
    return table;
  }

  /**
   * Goes on after a row that an earlier run took, however long ago that was. It has no variables
   * and asks the server nothing until {@link #next}, so a watch can resume during an outage.
   */
  public static PrometheusTable resume(
      PrometheusClient client, ReadPlan plan, Instant after, Consumer<String> log) {
    PrometheusTable table = new PrometheusTable(client, plan, log);
    table.time = table.floor(after.toEpochMilli());
    table.resuming = true;
    table.pager.trustEarlierRun();
    return table;
  }

  /** Adds to the series that an earlier run watched, so that it is noticed if most are gone. */
  public void expect(int series) {
    pager.expect(series);
  }

  private void probe() throws IOException {
    TimeOrSpan until = plan.until();
    seriesAtEnd = pager.probe().variables().size();
    if (!client.delay(plan).equals(plan.delay())) {
      log.accept(
          "VictoriaMetrics fills its newest 30s with copies of older samples, so the --delay is "
              + Durations.format(client.delay(plan))
              + ".");
    }
    if (until != null) {
      end = floor(until.resolve(client.now()));
      end = until.relative() ? Math.min(end, pager.newestSettled()) : end;
    }
  }

  private void warmUp(long first, boolean keepColumns) throws IOException {
    int steps = readings.memory() + (keepColumns ? SeriesColumns.ROWS_BEFORE_LEAVING : 0);
    for (cursor = Math.max(0, first - steps * step); cursor < first; cursor += step) {
      if (cursor > page.last()) {
        load(first - step);
      }
      double[] values = readings.take(page, cursor);
      if (values != null && keepColumns) {
        columns.fill(page.variables(), values);
      }
    }
    unsettled = first;
  }

  private void begin(long first) throws IOException {
    warmUp(first, false);
    while (!scan()) {
      if (cursor > end || seriesAtEnd < leastSeries) {
        throw tooFewSeries(first);
      }
      await();
    }
    rowHeld = true;
    leastSeries = 1;
    if (time > first + step) {
      log.accept("The history begins at " + format(time) + ", not at " + format(first) + ".");
    }
    notices.advise(plan, page, time);
  }

  private InputException tooFewSeries(long first) {
    String queries = plan.describeQueries();
    String range = " from " + format(first) + " to " + format(Math.max(first, cursor - step));
    String why = notices.firstRemark().map(remark -> ". " + remark).orElse("");
    if (mostSeries > 0) {
      return new InputException(
          queries
              + " gives "
              + mostSeries
              + " series at a time"
              + range
              + ", and at least "
              + leastSeries
              + " are needed; keep a label, as in sum by (instance), or add another --query"
              + why);
    }
    return new InputException(
        queries
            + " gives no samples"
            + range
            + " at "
            + client.url()
            + "; check its names and labels, that any [range] spans two scrapes, and --since"
            + why);
  }

  @Override
  public boolean next() throws IOException {
    if (rowHeld) {
      rowHeld = false;
      return true;
    }
    if (resuming) {
      resuming = false;
      probe();
      warmUp(time + step, true);
    }
    while (!scan()) {
      if (cursor > end) {
        notices.end(time, end);
        return false;
      }
      await();
    }
    return true;
  }

  /** Moves to the next row among the steps that are old enough, if there is one. */
  private boolean scan() throws IOException {
    long last = Math.min(end, pager.newestSettled());
    while (cursor <= Math.max(last, page.last())) {
      if (cursor > page.last()) {
        load(last);
      }
      long at = cursor;
      cursor += step;
      double[] values = readings.take(page, at);
      if (values != null) {
        unsettled = Math.max(unsettled, cursor);
        int present = (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
        mostSeries = Math.max(mostSeries, present);
        if (present >= leastSeries) {
          columns.fill(page.variables(), values);
          moveTo(at);
          return true;
        }
      }
    }
    return false;
  }

  private void load(long last) throws IOException {
    page = pager.fetch(cursor, last);
    if (page.loss() != null) {
      unsettled = Math.max(unsettled, page.last() + step);
    }
    notices.page(page);
  }

  private void moveTo(long at) {
    notices.row(time, at);
    time = at;
    toldOfSilence = false;
  }

  /** Waits for the next step, and goes back to the empty ones before it. */
  private void await() throws IOException {
    long silence = time == Long.MIN_VALUE ? 0 : (cursor - time) / step - 1;
    if (silence >= SILENT_STEPS_TO_MENTION && !toldOfSilence && !notices.stepsAreLost()) {
      toldOfSilence = true;
      log.accept(client.url() + " has no new samples since " + format(time) + "; waiting.");
    }
    // In short naps, so that a clock that is set, or a machine that was suspended, is noticed.
    long due = cursor + client.delay(plan).toMillis();
    for (long now = client.now(); now < due; now = client.now()) {
      client.ticker().sleep(Math.min(due - now, 60_000));
    }
    cursor = Math.max(Math.min(unsettled, cursor), cursor - floor(BACKLOG_MILLIS));
    page = SamplePage.NONE;
  }

  private long floor(long millis) {
    return Math.floorDiv(millis, step) * step;
  }

  static String format(long millis) {
    return TimeStyle.UTC.format(Instant.ofEpochMilli(millis));
  }

  @Override
  public List<String> variables() {
    return columns.names();
  }

  @Override
  public TimeStyle timeStyle() {
    return TimeStyle.UTC;
  }

  @Override
  public double[] values() {
    return columns.row();
  }

  @Override
  public Instant time() {
    return Instant.ofEpochMilli(time);
  }

  @Override
  public List<String> takeNotices() {
    return notices.take();
  }

  @Override
  public double progress() {
    return Double.NaN;
  }

  /** Does nothing: no request outlives {@link #next}. */
  @Override
  public void close() {}
}
