package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * News of one fault: of the {@linkplain Finding findings} that are close in time and share
 * variables or partners. It follows the findings and endings of its row.
 *
 * @param incident its number, from 1
 * @param status what has happened to it
 * @param severity whether it is worth calling somebody
 * @param score how bad it is, against the stream's own past; larger is worse
 * @param row the row that brought the news
 * @param time that row's time
 * @param onsetRow its estimated first row
 * @param onsetTime that row's time
 * @param variables those of all its findings, most to blame first
 * @param like the number of an earlier incident that it repeats, or null
 */
public record Incident(
    int incident,
    Status status,
    Severity severity,
    double score,
    long row,
    @Nullable Instant time,
    long onsetRow,
    @Nullable Instant onsetTime,
    List<String> variables,
    @Nullable Integer like)
    implements Event {

  /** What has happened to an incident. */
  public enum Status {
    /** It has begun. */
    OPEN,
    /** It has grown. */
    WORSE,
    /** It has lasted, and counts as normal for as long as it goes on. */
    ACCEPTED,
    /** It has ended. */
    OVER
  }

  /** How much an incident matters, the least first. */
  public enum Severity {
    /** This stream has incidents of its size fairly often. */
    LOW,
    /**
     * One of its size comes about once in {@link Settings#arl} batches of this stream, or up to
     * four times if it is grave.
     */
    HIGH
  }

  /** Copies the list. */
  public Incident {
    variables = List.copyOf(variables);
  }
}
