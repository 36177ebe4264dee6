package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.corrwatch.io.internal.text.Reasons;
import org.jspecify.annotations.Nullable;

/** A stream whose failures name it, and which stays failed, so that output never has a hole. */
final class NamedOutput extends OutputStream {
  private interface Step {
    void run() throws IOException;
  }

  private final OutputStream out;
  private final String name;
  private final boolean owned;
  private @Nullable IOException failure;

  /** Wraps {@code out}, which {@link #close} closes only if it is {@code owned}. */
  NamedOutput(OutputStream out, String name, boolean owned) {
    this.out = out;
    this.name = name;
    this.owned = owned;
  }

  @Override
  public void write(int b) throws IOException {
    attempt(() -> out.write(b));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    attempt(() -> out.write(bytes, offset, length));
  }

  @Override
  public void flush() throws IOException {
    attempt(out::flush);
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      if (owned) {
        out.close();
      }
    }
  }

  private void attempt(Step step) throws IOException {
    if (failure == null) {
      try {
        step.run();
        return;
      } catch (IOException e) {
        failure = e;
      }
    }
    throw new IOException("cannot write to " + name + ": " + Reasons.of(failure), failure);
  }
}
