package org.corrwatch.flink;

/** A record cannot be used. It has no stack trace, since it is routine and may be frequent. */
final class Refusal extends Exception {
  private final Rejected.Reason reason;

  private Refusal(Rejected.Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static Refusal late(String message) {
    return new Refusal(Rejected.Reason.LATE, message);
  }

  static Refusal malformed(String message) {
    return new Refusal(Rejected.Reason.MALFORMED, message);
  }

  Rejected of(Reading reading) {
    return new Rejected(reading.key(), reason, String.valueOf(getMessage()), reading.toString());
  }
}
