package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.corrwatch.io.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;

/** Standard output and standard error, in UTF-8 whatever the locale. */
final class Streams {
  private static final int FILE_TYPE = 0xf000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private final NamedOutput out;
  private final OutputStream errBytes;
  private final PrintWriter text;
  private final PrintWriter err;

  Streams(OutputStream out, OutputStream err) {
    this.out = new NamedOutput(out, "standard output", false);
    this.errBytes = err;
    this.text = new PrintWriter(this.out, false, StandardCharsets.UTF_8);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
  }

  /** Returns the streams of a running command. */
  static Streams of(CommandSpec command) {
    return ((Main) command.commandLine().getCommandSpec().root().userObject()).streams();
  }

  /** Returns standard output, unbuffered. Closing it only flushes it. */
  OutputStream out() {
    return out;
  }

  /** Returns standard output for text. Its failures surface in {@link #flush}. */
  PrintWriter text() {
    return text;
  }

  PrintWriter err() {
    return err;
  }

  OutputStream errBytes() {
    return errBytes;
  }

  /** Returns whether standard error is a terminal that can redraw a line. */
  boolean errIsTerminal() {
    if (errBytes != System.err || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // System.console() says nothing of standard error. The null device passes, and does no harm.
      int mode = (int) Files.getAttribute(Path.of("/dev/fd/2"), "unix:mode");
      return (mode & FILE_TYPE) == CHARACTER_DEVICE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }

  /** Writes one line to standard error. */
  void note(String message) {
    err.println("Note: " + Words.printable(message));
  }

  /** Flushes both, and fails if anything written to standard output was lost. */
  void flush() throws IOException {
    err.flush();
    text.flush();
    out.flush();
  }
}
