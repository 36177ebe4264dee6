package org.corrwatch.flink;

import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * A record that was set aside.
 *
 * @param key the name of its stream, or empty if that could not be read
 * @param reason the kind of fault
 * @param message the fault, as a sentence for people
 * @param record the record as text, cut after {@value #MAX_TEXT} characters
 */
@TypeInfo(CodecType.Factory.class)
public record Rejected(String key, Reason reason, String message, String record) {
  /** The most characters that are kept of each text. */
  public static final int MAX_TEXT = 10_000;

  /** Cuts each text short, so that a huge record cannot be refused by a sink in its turn. */
  public Rejected {
    key = cut(key);
    message = cut(message);
    record = cut(record);
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT ? text : text.substring(0, MAX_TEXT);
  }

  /** Why a record was set aside. */
  public enum Reason {
    /** Its row, or a later one, had been examined already. */
    LATE,
    /** It could not be used. */
    MALFORMED
  }
}
