package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;

/** A run of failures, with pauses that double. Each new reason is logged once. */
final class Outage {
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(10);

  private final Ticker ticker;
  private final Consumer<String> log;
  private final long since;
  private long pause = FIRST_PAUSE_MILLIS;
  private String told = "";

  Outage(Ticker ticker, Consumer<String> log) {
    this.ticker = ticker;
    this.log = log;
    this.since = ticker.millis();
  }

  Duration length() {
    return Duration.ofMillis(ticker.millis() - since);
  }

  /** Ends the run if the outage has lasted for {@code patience}, which is null for no limit. */
  void endure(RequestFailure failure, @Nullable Duration patience) throws IOException {
    if (patience != null && length().compareTo(patience) >= 0) {
      throw new IOException(
          failure.reason() + "; gave up after " + roundLength() + " (--retry-for)", failure);
    }
  }

  /** Waits, and the next time for twice as long. */
  void backOff(String reason, Duration retryAfter) throws IOException {
    pause(reason, retryAfter);
    pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause);
  }

  /** Waits before a request that is not the same one again. */
  void pause(String reason, Duration retryAfter) throws IOException {
    if (!ServerDialects.gist(reason).equals(told)) {
      log.accept(reason + "; trying again.");
      told = ServerDialects.gist(reason);
    }
    // Jitter keeps many watchers from coming back to a server at the same moment.
    long jittered = ThreadLocalRandom.current().nextLong(pause * 3 / 4, pause + 1);
    long asked = Math.min(retryAfter.toSeconds(), LONGEST_RETRY_AFTER.toSeconds());
    ticker.sleep(Math.max(jittered, 1000 * asked));
  }

  void end(ServerUrl url) {
    if (!told.isEmpty()) {
      log.accept(url + " answers again, after " + roundLength() + ".");
    }
  }

  private String roundLength() {
    return Durations.format(Duration.ofSeconds(length().plusMillis(500).toSeconds()));
  }
}
