package org.corrwatch.io.internal.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.corrwatch.io.InputException;

/** What was understood, guessed and skipped while one input was read. */
public final class ReadLog {
  /** How many names a message lists. */
  public static final int NAMES_SHOWN = 8;

  private final String name;
  private final Map<String, String> description = new LinkedHashMap<>();
  private final Map<String, Long> skipped = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();

  /** Starts the log of the input that messages call {@code name}. */
  public ReadLog(String name) {
    this.name = name;
  }

  /** Returns what messages call the input. */
  public String name() {
    return name;
  }

  /** Tells the user of a guess or of something left out. */
  public void notice(String sentence) {
    notices.add(sentence);
  }

  /** Does the same with a sentence that {@link String#format} completes. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void notice(String format, Object... parts) {
    notice(String.format(Locale.ROOT, format, parts));
  }

  /** Returns the notices since the last call. */
  public List<String> takeNotices() {
    if (notices.isEmpty()) {
      return List.of();
    }
    List<String> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  /** Records how one aspect of the input was understood. */
  public void describe(String aspect, String words) {
    description.put(aspect, words);
  }

  /** Returns all that was described. */
  public Map<String, String> description() {
    return Collections.unmodifiableMap(description);
  }

  /** Counts lines that are not data. */
  public void skip(String kind, long lines) {
    if (lines > 0) {
      skipped.put(kind, skipped.getOrDefault(kind, 0L) + lines);
    }
  }

  /** Returns the counts of lines that are not data. */
  public Map<String, Long> skipped() {
    return Collections.unmodifiableMap(skipped);
  }

  /** Tells that the input ends within a line, which is left unread. */
  public void cutOff(long line) {
    skip("cut-off last lines", 1);
    notice("Line " + line + " has no line end and may be cut off, so it is left for the next run.");
  }

  /** Tells that the newest row of a pivoted or aligned table is left unread. */
  public void leaveLastInstant() {
    notice("More values may come for the last time, so it is left for the next run.");
  }

  /** Returns the error that names the input and says why it cannot be used. */
  public InputException refuse(String why) {
    return new InputException(name + ": " + why);
  }

  /** Does the same with a reason that {@link String#format} completes. */
  @SuppressWarnings("AnnotateFormatMethod")
  public InputException refuse(String format, Object... parts) {
    return refuse(String.format(Locale.ROOT, format, parts));
  }

  /** Returns the error for input that a library failed on. */
  InputException damaged(String what, Throwable cause) {
    String detail =
        cause.getMessage() == null ? "" : " (" + CellRow.quote(cause.getMessage()) + ")";
    return new InputException(
        name + ": this " + what + " is damaged or cut off" + detail + ". Save or copy it again.",
        cause);
  }

  /** Returns the first few names, quoted, and how many more there are. */
  public static String some(List<String> names) {
    StringJoiner shown = new StringJoiner(", ");
    for (String name : names.subList(0, Math.min(names.size(), NAMES_SHOWN))) {
      shown.add(CellRow.quote(name));
    }
    return shown
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }
}
