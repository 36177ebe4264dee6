package org.corrwatch.flink.internal.rows;

import java.util.function.Consumer;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Rejected;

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

  static Refusal tooWide(int limit) {
    return malformed("the row would have more than " + limit + " variables; raise max-variables");
  }

  void ofEach(Parcel parcel, Consumer<RefusedReading> refused) {
    if (parcel instanceof Parcel.OfRow one) {
      refused.accept(of(one.row()));
    } else if (parcel instanceof Parcel.OfControl one) {
      refused.accept(of(one.control()));
    } else if (parcel instanceof Parcel.OfSamples samples) {
      for (int i = 0; i < samples.values().length; i++) {
        refused.accept(of(samples.sample(i)));
      }
    }
  }

  RefusedReading of(Reading reading) {
    return new RefusedReading(reading, reason, String.valueOf(getMessage()));
  }
}
