package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.internal.codec.Wire;

/**
 * One stream's time. The watermark is shared by all streams, so one with a wrong clock can move it.
 * Two rules keep that from harming the others:
 *
 * <ul>
 *   <li>A row stays open until the stream's own newest sample, too, is the lateness past it. While
 *       the stream is silent, that time runs on with the wall clock.
 *   <li>The silence before an expiry is counted in two halves, the second from wherever the
 *       watermark stands when the first is over. So no single jump expires a busy stream.
 * </ul>
 */
final class StreamClock {
  static final long NEVER = Long.MAX_VALUE;

  private final RowRules rules;
  private long newest = Long.MIN_VALUE;
  private boolean justHeard;
  private long silentMillis;
  private long quietSince = Long.MIN_VALUE;
  private boolean secondHalf;

  StreamClock(RowRules rules) {
    this.rules = rules;
  }

  void heard(long time, long watermark) {
    newest = Math.max(newest, time);
    justHeard = true;
    silentMillis = 0;
    // A stream that lags behind the others is not silent.
    quietSince = Math.max(quietSince, Math.max(time, watermark));
    secondHalf = false;
  }

  /** So much wall time has passed since the last call. It counts if all of it was silent. */
  void waited(long millis) {
    silentMillis += justHeard ? 0 : millis;
    justHeard = false;
  }

  /** Returns the time up to which the stream's rows are complete, by its own samples alone. */
  long complete() {
    return rules.lateness() < 0 ? Long.MAX_VALUE : newest + silentMillis - rules.lateness() - 1;
  }

  /** Returns the watermark at which the present half of the silence is over. */
  long deadline() {
    long half = (rules.expiry() + 1) / 2;
    return half == 0 || quietSince > NEVER - half ? NEVER : quietSince + half;
  }

  /** Takes a watermark that has reached the deadline, and returns whether the stream expires. */
  boolean expiresAt(long watermark) {
    if (secondHalf) {
      return true;
    }
    secondHalf = true;
    quietSince = watermark;
    return false;
  }

  void save(DataOutput out) throws IOException {
    out.writeLong(quietSince);
    out.writeLong(newest);
    out.writeBoolean(secondHalf);
  }

  void restore(DataInput in, int version) throws IOException {
    quietSince = in.readLong();
    if (version == 1) {
      newest = quietSince;
      Wire.readOptional(DataInput::readLong, in); // a timer, which is worked out anew
    } else {
      newest = in.readLong();
      secondHalf = in.readBoolean();
    }
  }
}
