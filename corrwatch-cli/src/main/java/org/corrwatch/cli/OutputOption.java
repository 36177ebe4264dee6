package org.corrwatch.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Reasons;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --output} option. */
final class OutputOption {
  private static final int BUFFER = 1 << 16;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F",
      description = "Write to this file (default: standard output).")
  @Nullable Path output;

  /** Returns the file to write, or null for standard output. */
  @Nullable Path file() {
    return output == null || output.toString().equals("-") ? null : output;
  }

  /** Opens the output, buffered, unless it is one of the {@code inputs}. Nulls are ignored. */
  OutputStream open(@Nullable Path... inputs) throws IOException {
    Path file = file();
    if (file == null) {
      return new BufferedOutputStream(Streams.of(command).out(), BUFFER);
    }
    FileRoles roles = new FileRoles(command);
    for (Path input : inputs) {
      roles.reads("the input", input);
    }
    roles.writes("--output", file);
    try {
      OutputStream out = new NamedOutput(Files.newOutputStream(file), file.toString(), true);
      return new BufferedOutputStream(out, BUFFER);
    } catch (IOException e) {
      throw new InputException("cannot write to " + file + ": " + Reasons.of(e), e);
    }
  }
}
