package org.corrwatch.flink;

import java.time.Instant;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.corrwatch.Pause;
import org.corrwatch.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A user's word to one stream's detector. It travels with the readings and takes effect as it
 * arrives. The answer is a notice of kind {@code control}, or else a {@link Rejected} record.
 *
 * @param key the name of the stream
 * @param action what to do
 * @param number the incident, or for {@link Action#UNPAUSE} the pause
 * @param pause the variables and the span, for {@link Action#PAUSE} alone
 */
@TypeInfo(CodecType.Factory.class)
public record Control(String key, Action action, int number, @Nullable Pause pause)
    implements Reading {
  /** What a control record asks for. */
  public enum Action {
    /** Marks an incident as {@link Verdict#NORMAL}. */
    NORMAL,
    /** Marks an incident as a {@link Verdict#FAULT}. */
    FAULT,
    /** Takes a mark back. */
    UNMARK,
    /** Leaves some variables alone for a span. */
    PAUSE,
    /** Takes a pause back. */
    UNPAUSE
  }

  /** Refuses nulls, and a pause that does not go with the action. */
  public Control {
    Objects.requireNonNull(key, "key");
    if ((Objects.requireNonNull(action, "action") == Action.PAUSE) != (pause != null)) {
      throw new IllegalArgumentException("a pause goes with the action PAUSE, and with no other");
    }
  }

  /**
   * Says what an incident was.
   *
   * @param key the name of the stream
   * @param incident its number
   * @param verdict what it was
   * @return the record
   */
  public static Control mark(String key, int incident, Verdict verdict) {
    return new Control(
        key, verdict == Verdict.NORMAL ? Action.NORMAL : Action.FAULT, incident, null);
  }

  /**
   * Leaves some variables alone for a span.
   *
   * @param key the name of the stream
   * @param pause the variables and the span
   * @return the record
   */
  public static Control pause(String key, Pause pause) {
    return new Control(key, Action.PAUSE, 0, pause);
  }

  /** Returns the epoch, so that it moves no watermark. */
  @Override
  public Instant time() {
    return Instant.EPOCH;
  }
}
