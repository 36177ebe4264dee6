package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;

/** Fetches pages of a size that the server can give, and keeps trying through an outage. */
final class Pager {
  /** Prometheus refuses more points than this for one series. */
  static final int MAX_POINTS = 11_000;

  /** About 15 MB of JSON, and a hundredth of what Prometheus loads for one query by default. */
  private static final int PAGE_SAMPLES = 500_000;

  private static final int PAGES_BEFORE_GROWING = 16;
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(10);

  /** A server that has never been reached is most likely a mistyped address. */
  private static final Duration PATIENCE_AT_FIRST = Duration.ofSeconds(5);

  private static final Duration PATIENCE_WITH_AN_END = Duration.ofMinutes(5);

  private final PrometheusClient client;
  private final Plan plan;
  private final Ticker ticker;
  private final Consumer<String> log;
  private int points = MAX_POINTS;
  private int ceiling = MAX_POINTS;
  private int fullPages;
  private long lastSkipped = Long.MIN_VALUE;
  private boolean reached;
  private boolean answered;
  private boolean foundSeries;

  Pager(PrometheusClient client, Plan plan, Consumer<String> log) {
    this.client = client;
    this.plan = plan;
    this.ticker = client.ticker();
    this.log = log;
  }

  /** Returns the steps from {@code first} up to {@code last}, or as many as fit one page. */
  Page fetch(long first, long last) throws IOException {
    long step = plan.step().toMillis();
    Outage outage = new Outage();
    while (true) {
      int count = (int) Math.min((last - first) / step + 1, Math.min(points, ceiling));
      try {
        Page page = fetchAll(first, first + (count - 1) * step);
        outage.end();
        resize(count, page.variables().size());
        return page;
      } catch (RequestFailure failure) {
        Kind kind = failure.kind();
        reached |= kind != Kind.UNREACHABLE;
        boolean skippable = kind == Kind.AMBIGUOUS && foundSeries;
        if (count > 1 && (kind == Kind.TOO_LARGE || kind == Kind.SLOW || skippable)) {
          ceiling = count / 2;
          fullPages = 0;
          if (kind != Kind.SLOW) {
            continue;
          }
        }
        String message = String.valueOf(failure.getMessage());
        if (skippable) {
          lastSkipped = first;
          return new Page(first, List.of(), List.of(message + "; such steps are left out"));
        } else if (kind == Kind.TOO_LARGE) {
          throw new InputException(message + ", for a single step; select fewer series", failure);
        } else if (kind == Kind.AMBIGUOUS || (kind == Kind.MISROUTED && !answered)) {
          throw new InputException(message, failure);
        }
        outage.pause(failure);
      }
    }
  }

  /** Takes it that an earlier run reached the server, so that silence is an outage. */
  void trustAddress() {
    reached = true;
  }

  /** Returns the last step at which a query had no answer, and never will. */
  long lastSkipped() {
    return lastSkipped;
  }

  private Page fetchAll(long first, long last) throws RequestFailure, IOException {
    Map<String, Page.Variable> series = new LinkedHashMap<>();
    List<String> remarks = new ArrayList<>();
    for (Query query : plan.queries()) {
      Page part = client.range(query, first, last, plan.step());
      part.variables().forEach(each -> series.putIfAbsent(each.name(), each));
      remarks.addAll(part.remarks());
    }
    reached = true;
    answered = true;
    foundSeries |= !series.isEmpty();
    return new Page(last, List.copyOf(series.values()), remarks);
  }

  private void resize(int count, int series) {
    points = Math.min(MAX_POINTS, series == 0 ? 2 * points : Math.max(1, PAGE_SAMPLES / series));
    if (count == ceiling && ++fullPages == PAGES_BEFORE_GROWING) {
      ceiling = Math.min(MAX_POINTS, 2 * ceiling);
      fullPages = 0;
    }
  }

  private boolean outOfPatience(long millis) {
    if (plan.retryFor() != null) {
      return millis >= plan.retryFor().toMillis();
    } else if (!reached) {
      return millis >= PATIENCE_AT_FIRST.toMillis();
    }
    return plan.until() != null && millis >= PATIENCE_WITH_AN_END.toMillis();
  }

  /** A run of failures, with pauses that double. */
  private final class Outage {
    private final long since = ticker.millis();
    private long pause = FIRST_PAUSE_MILLIS;
    private String reason = "";

    void pause(RequestFailure failure) throws IOException {
      String message = String.valueOf(failure.getMessage());
      if (outOfPatience(ticker.millis() - since)) {
        throw new IOException(message + "; gave up after " + length() + " (--retry-for)", failure);
      }
      if (!message.equals(reason)) {
        log.accept(message + "; trying again.");
        reason = message;
      }
      // Jitter keeps many watchers from coming back to a server at the same moment.
      long jittered = ThreadLocalRandom.current().nextLong(pause * 3 / 4, pause + 1);
      long asked = Math.min(failure.retryAfter().toSeconds(), LONGEST_RETRY_AFTER.toSeconds());
      ticker.sleep(Math.max(jittered, 1000 * asked));
      pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause);
    }

    void end() {
      if (!reason.isEmpty()) {
        log.accept(client.url() + " answers again, after " + length() + ".");
      }
    }

    private String length() {
      return Durations.format(Duration.ofSeconds((ticker.millis() - since + 500) / 1000));
    }
  }
}
