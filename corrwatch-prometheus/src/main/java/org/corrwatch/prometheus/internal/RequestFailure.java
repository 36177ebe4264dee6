package org.corrwatch.prometheus.internal;

import java.time.Duration;

/** A request that failed in a way that a later or smaller one may not. */
final class RequestFailure extends Exception {
  enum Kind {
    /** No connection. */
    UNREACHABLE,
    /** The server is starting, overloaded or broken, or the reply was cut off. */
    BUSY,
    /** The query ran out of time, or overtaxed the server. */
    SLOW,
    /** The range holds more samples than the server or this process takes at once. */
    TOO_LARGE,
    /** Something else answered: a wrong address, or a proxy whose server is away. */
    MISROUTED,
    /** At some step, the query matches series in a way that has no answer. */
    AMBIGUOUS
  }

  private final Kind kind;
  private final Duration retryAfter;

  RequestFailure(Kind kind, String message) {
    this(kind, message, Duration.ZERO);
  }

  RequestFailure(Kind kind, String message, Duration retryAfter) {
    super(message);
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  Kind kind() {
    return kind;
  }

  /** Returns how long the server asked to be left alone. */
  Duration retryAfter() {
    return retryAfter;
  }
}
