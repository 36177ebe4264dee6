package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.corrwatch.io.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;

/** Standard output and standard error, in UTF-8 whatever the locale. */
final class Streams {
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
    return ((Main) command.root().userObject()).streams();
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
