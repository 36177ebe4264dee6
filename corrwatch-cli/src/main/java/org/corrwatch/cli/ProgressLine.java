package org.corrwatch.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;

/**
 * A progress bar, shown on a terminal once a file has taken a second. It has no thread of its own,
 * so that its owner can erase it before each result that goes to the same terminal.
 */
final class ProgressLine {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int CELLS = 24;

  private final PrintWriter err;
  private final boolean terminal;
  private final long started = System.nanoTime();
  private long due = started + QUIET_NANOS;
  private double share = Double.NaN;
  private long rows;
  private int width;

  ProgressLine(Streams streams) {
    this.err = streams.err();
    this.terminal = streams.errIsTerminal();
  }

  /** Counts the table's current row. */
  void update(Table table) {
    if (terminal) {
      rows++;
      share = table.progress();
    }
  }

  /** Draws the bar if it is time to, and the length of the input is known. */
  void draw() {
    if (!(share > 0) || System.nanoTime() - due < 0) {
      return;
    }
    show(text(Math.min(share, 1), rows, (System.nanoTime() - started) / 1e9));
  }

  /** Draws how far a baseline's fitting has come, if it is time to, and erases it at the end. */
  void learning(double done) {
    working(done, "learning what is normal");
  }

  /** Does the same for other work. */
  void working(double done, String what) {
    if (done >= 1) {
      erase();
    } else if (terminal && System.nanoTime() - due >= 0) {
      show(bar(done) + ", " + what);
    }
  }

  private void show(String text) {
    due = System.nanoTime() + REDRAW_NANOS;
    err.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
    err.flush();
    width = Math.max(width, text.length());
  }

  void erase() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
      width = 0;
    }
  }

  static String text(double share, long rows, double seconds) {
    double left = Math.max(1, Math.ceil(seconds * (1 - share) / share));
    return bar(share) + ", " + Words.plural(rows, "row") + ", " + Words.duration(left) + " left";
  }

  private static String bar(double share) {
    int filled = (int) (share * CELLS);
    return "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + (int) (100 * share) + "%";
  }
}
