package org.corrwatch.io.internal.text;

import java.time.Instant;
import org.corrwatch.Incident;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/**
 * The commands that a reader of an incident may want next, ready to be pasted into a shell.
 *
 * @param input the arguments that name the rows, quoted; null if they cannot be read again
 * @param state the state file's name, or null if there is none
 */
public record Commands(@Nullable String input, @Nullable String state) {
  /** What {@code explain} needs from the onset on. */
  private static final int LEAST_ROWS = 5;

  /** Offers no command. */
  public static final Commands NONE = new Commands(null, null);

  /** Returns the command that ranks what changed at an incident's onset, if there is one. */
  public @Nullable String explain(Incident incident, TimeStyle times) {
    if (input == null) {
      return null;
    }
    boolean over =
        incident.status() == Incident.Status.OVER
            && incident.row() - incident.onsetRow() >= LEAST_ROWS;
    return "corrwatch explain "
        + input
        + " --at "
        + when(incident.onsetRow(), incident.onsetTime(), times)
        + (over ? " --to " + when(incident.row(), incident.time(), times) : "");
  }

  /** Returns the command that says what an incident was, if there is a state to keep that. */
  public @Nullable String mark(@Nullable String unit, int incident, String as) {
    return state == null
        ? null
        : onState("mark", state, unit) + " --incident " + incident + " --as " + as;
  }

  /** Returns the beginning of a command on a state. */
  public static String onState(String command, String state, @Nullable String unit) {
    return "corrwatch "
        + command
        + " --state "
        + quoted(state)
        + (unit == null ? "" : " --unit " + quoted(unit));
  }

  /** Returns one argument that a POSIX shell leaves as it is. */
  public static String quoted(String argument) {
    String plain = Words.printable(argument);
    return plain.matches("[\\w./:@%+=,-]+") ? plain : "'" + plain.replace("'", "'\\''") + "'";
  }

  private static String when(long row, @Nullable Instant time, TimeStyle times) {
    return time == null ? Long.toString(row) : times.format(time);
  }
}
