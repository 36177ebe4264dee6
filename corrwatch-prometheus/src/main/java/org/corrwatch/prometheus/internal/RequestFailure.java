package org.corrwatch.prometheus.internal;

import java.time.Duration;

/** A request that failed in a way that a later or smaller one may not. */
final class RequestFailure extends Exception {
  enum Kind {
    /** No connection. */
    UNREACHABLE,
    /** The server is starting or overloaded, or the reply was cut off. */
    BUSY,
    /** Something else answered: a wrong address, or a proxy whose server is away. */
    MISROUTED,
    /** The credentials were refused or cannot be read, as while they are being replaced. */
    DENIED,
    /** The query ran out of time, or the server failed while running it. */
    STRAINED,
    /** The same by the server's words, though its status blames the query. */
    ABORTED,
    /** The server could not reach all of its stores, and answered with the rest. */
    PARTIAL,
    /** The range holds more samples than the server or this process takes at once. */
    TOO_LARGE,
    /** At some step, the query matches series in a way that has no answer. */
    AMBIGUOUS,
    /** The server blames the query, for any other reason. */
    REFUSED;

    /** Returns whether it is the user's mistake if the server has never answered. */
    boolean blamesAccess() {
      return this == MISROUTED || this == DENIED;
    }

    /** Returns whether it is the user's mistake if the query has never worked. */
    boolean blamesQuery() {
      return this == ABORTED || this == TOO_LARGE || this == AMBIGUOUS || this == REFUSED;
    }

    /** Returns whether fewer steps, or other steps, may fare better. */
    boolean dependsOnSteps() {
      return passes() || blamesQuery();
    }

    /** Returns whether the server is likely to be in trouble, and to recover. */
    boolean passes() {
      return this == STRAINED || this == ABORTED || this == PARTIAL;
    }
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

  String reason() {
    return String.valueOf(getMessage());
  }

  /** Returns how long the server asked to be left alone. */
  Duration retryAfter() {
    return retryAfter;
  }
}
