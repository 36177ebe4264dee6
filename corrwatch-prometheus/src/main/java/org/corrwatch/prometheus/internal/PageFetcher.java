package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.io.InputException;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Fetches pages of a size that the server can give, and keeps trying through an outage.
 *
 * <p>A range that fails is halved, down to its first step. If that fails too, either the server is
 * in trouble or the step is: it is passed over only when it keeps failing while later steps work.
 */
final class PageFetcher {
  /** Prometheus refuses more points than this for one series. */
  static final int MAX_POINTS = 11_000;

  /** About 15 MB of JSON, and a hundredth of what Prometheus loads for one query by default. */
  private static final int PAGE_SAMPLES = 500_000;

  private static final int PAGES_BEFORE_GROWING = 16;

  /** A server that has never been reached is most likely a mistyped address. */
  private static final Duration PATIENCE_AT_FIRST = Duration.ofSeconds(5);

  private static final Duration PATIENCE_WITH_AN_END = Duration.ofMinutes(5);

  /** Time for a store to restart. A step is in doubt after so long, and given up after twice. */
  private static final Duration PATIENCE_WITH_A_STORE = Duration.ofSeconds(90);

  /** The same for a step that is refused, and for a store if someone waits for the end. */
  private static final Duration SHORT_PATIENCE = Duration.ofSeconds(5);

  private final PrometheusClient client;
  private final ReadPlan plan;
  private final Consumer<String> log;
  private final long step;
  private int points = MAX_POINTS;
  private int ceiling = MAX_POINTS;
  private int fullPages;
  private boolean reached;
  private boolean answered;
  private boolean worked;

  /** The series at the last step that was fetched. */
  private int seriesBefore;

  PageFetcher(PrometheusClient client, ReadPlan plan, Consumer<String> log) {
    this.client = client;
    this.plan = plan;
    this.log = log;
    this.step = plan.step().toMillis();
  }

  /** Takes it that an earlier run had answers to these queries, so that a failure is an outage. */
  void trustEarlierRun() {
    reached = true;
    worked = true;
  }

  void expect(int series) {
    seriesBefore += series;
  }

  /**
   * Asks for the latest step, which shows a bad query at once, sizes the pages, sets the clock and
   * tells the kind of server. Returns that step.
   */
  SamplePage probe() throws IOException {
    Duration hidden = client.hiddenSpan();
    long at = client.latestStep(plan);
    SamplePage page = glance(at, at);
    return client.hiddenSpan().equals(hidden) ? page : probe();
  }

  /** Fetches as {@link #fetch} does, but believes the first answer. */
  SamplePage glance(long first, long last) throws IOException {
    Outage outage = new Outage(client.ticker(), log);
    Suspect suspect = null;
    int ceilingBefore = ceiling;
    while (true) {
      int count = (int) Math.min((last - first) / step + 1, Math.min(points, ceiling));
      try {
        SamplePage page = ask(first, first + (count - 1) * step);
        outage.end(client.url());
        resize(count, page.variables().size());
        // Where one step failed as well as many, their number was not the cause.
        ceiling = suspect == null ? ceiling : ceilingBefore;
        return page;
      } catch (RequestFailure failure) {
        Kind kind = failure.kind();
        refuseIfNeverRight(failure);
        if (count > 1 && kind.dependsOnSteps()) {
          halve(count, failure, outage);
          continue;
        } else if (worked && kind.dependsOnSteps()) {
          suspect = suspect == null ? new Suspect(first) : suspect;
          Long lastLost = suspect.lastLostStep(kind);
          if (lastLost != null) {
            return SamplePage.lost(lastLost, failure.reason());
          }
        }
        outage.endure(failure, patience());
        outage.backOff(failure.reason(), failure.retryAfter());
      }
    }
  }

  /**
   * Returns the steps from {@code first} up to {@code last}, or as many as fit one page. Thanos
   * drops an unhealthy store without a word, so a page in which most series vanish at once is asked
   * for again for a while.
   */
  SamplePage fetch(long first, long last) throws IOException {
    Outage wait = new Outage(client.ticker(), log);
    while (true) {
      SamplePage page = glance(first, last);
      if (page.loss() != null) {
        return page;
      }
      int[] counts = page.counts(first, step);

      if (!vanish(counts) || wait.length().compareTo(patienceWithAStore()) >= 0) {
        seriesBefore = counts[counts.length - 1];
        return page;
      }
      wait.backOff(
          "Most series vanish at once, as when " + client.url() + " has lost a store",
          Duration.ZERO);
    }
  }

  /**
   * Returns whether half the series or more, and more than one, are gone from a step to the next.
   */
  private boolean vanish(int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      int before = i == 0 ? seriesBefore : counts[i - 1];
      if (before - counts[i] >= Math.max(2, counts[i])) {
        return true;
      }
    }
    return false;
  }

  private Duration patienceWithAStore() {
    return plan.until() == null ? PATIENCE_WITH_A_STORE : SHORT_PATIENCE;
  }

  /** Returns the time of the last step that is old enough to be read. */
  long newestSettled() {
    return Math.floorDiv(client.now() - client.delay(plan).toMillis(), step) * step;
  }

  private SamplePage ask(long first, long last) throws RequestFailure, IOException {
    List<SamplePage> parts = new ArrayList<>();
    for (Query query : plan.queries()) {
      parts.add(client.range(query, first, last, plan.step()));
      reached = true;
      answered = true;
    }
    worked = true;
    return SamplePage.join(last, parts);
  }

  private void refuseIfNeverRight(RequestFailure failure) throws InputException {
    Kind kind = failure.kind();
    reached |= kind != Kind.UNREACHABLE;
    if (kind == Kind.TOO_LARGE && !worked) {
      throw new InputException(
          failure.reason() + ", for a single step; select fewer series", failure);
    } else if ((kind.blamesQuery() && !worked) || (kind.blamesAccess() && !answered)) {
      throw new InputException(failure.reason(), failure);
    }
  }

  private void halve(int count, RequestFailure failure, Outage outage) throws IOException {
    ceiling = count / 2;
    fullPages = 0;
    if (failure.kind().passes()) {
      outage.endure(failure, patience());
      outage.pause(failure.reason(), failure.retryAfter());
    }
  }

  private void resize(int count, int series) {
    points = Math.min(MAX_POINTS, series == 0 ? 2 * points : Math.max(1, PAGE_SAMPLES / series));
    if (count == ceiling && ++fullPages == PAGES_BEFORE_GROWING) {
      ceiling = Math.min(MAX_POINTS, 2 * ceiling);
      fullPages = 0;
    }
  }

  /** Returns how long an outage is waited out, or null for ever. */
  private @Nullable Duration patience() {
    if (plan.retryFor() != null) {
      return plan.retryFor();
    } else if (!reached) {
      return PATIENCE_AT_FIRST;
    }
    return plan.until() == null ? null : PATIENCE_WITH_AN_END;
  }

  /** A step that fails even when it is asked for alone. */
  private final class Suspect {
    private final long time;
    private final long failsSince = client.ticker().millis();
    private long othersWorkSince = Long.MAX_VALUE;

    Suspect(long time) {
      this.time = time;
    }

    /** Takes another failure, and returns up to which step to pass over, or null to try again. */
    @Nullable Long lastLostStep(Kind kind) throws IOException {
      // The data decide a match, so waiting cannot mend it.
      boolean certain = kind == Kind.AMBIGUOUS;
      long patience =
          switch (kind) {
            case AMBIGUOUS -> 0;
            case PARTIAL -> patienceWithAStore().toMillis();
            default -> (kind.passes() ? PATIENCE_WITH_A_STORE : SHORT_PATIENCE).toMillis();
          };
      long now = client.ticker().millis();
      if (now - failsSince < patience) {
        return null;
      }
      long newest = Math.max(time, newestSettled());
      try {
        long lastBad = lastFailingStep(newest);
        othersWorkSince =
            certain || lastBad < newest ? Math.min(othersWorkSince, now) : Long.MAX_VALUE;
        return now - othersWorkSince >= patience ? lastBad : null;
      } catch (RequestFailure outage) {
        othersWorkSince = Long.MAX_VALUE;
        return null;
      }
    }

    /** Finds the end of the failing stretch, in strides that double and then by bisection. */
    private long lastFailingStep(long newest) throws RequestFailure, IOException {
      long bad = time;
      long good = newest + step;
      for (long stride = step; good - bad > step; stride *= 2) {
        long middle = bad + (good - bad) / step / 2 * step;
        long at = good > newest ? Math.min(bad + stride, newest) : middle;
        if (fails(at)) {
          bad = at;
        } else {
          good = at;
        }
      }
      return bad;
    }

    private boolean fails(long at) throws RequestFailure, IOException {
      try {
        ask(at, at);
        return false;
      } catch (RequestFailure failure) {
        if (!failure.kind().dependsOnSteps()) {
          throw failure;
        }
        return true;
      }
    }
  }
}
