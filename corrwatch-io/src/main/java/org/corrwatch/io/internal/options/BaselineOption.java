package org.corrwatch.io.internal.options;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.corrwatch.Baseline;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Reasons;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --baseline} option, and the file that it may name. */
public final class BaselineOption {
  private static final String LEARN = "learn";

  private static final String INDEPENDENT = "independent";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--baseline",
      paramLabel = "FROM",
      description =
          "What is normal: learn (from the first rows; the default), independent (no correlation"
              + " at all), or a file that fit wrote.")
  String baseline = LEARN;

  private @Nullable Baseline fitted;

  boolean learns() {
    return baseline.equalsIgnoreCase(LEARN);
  }

  boolean isIndependent() {
    return baseline.equalsIgnoreCase(INDEPENDENT);
  }

  /** Returns the file that {@code --baseline} names, or null if it names none. */
  public @Nullable Path file() {
    try {
      return learns() || isIndependent() ? null : Path.of(baseline);
    } catch (InvalidPathException e) {
      throw new ParameterException(
          command.commandLine(), "--baseline " + baseline + " cannot be a file's name here");
    }
  }

  /** Returns the baseline in {@link #file}, or null if there is no such file to read. */
  public @Nullable Baseline read() throws InputException {
    Path file = file();
    if (fitted == null && file != null) {
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
        fitted = Baseline.read(in);
      } catch (NoSuchFileException e) {
        throw new InputException(
            "--baseline "
                + file
                + ": there is no such file. Give learn, independent, or a file that 'corrwatch fit' wrote.",
            e);
      } catch (IOException e) {
        throw new InputException(
            "cannot use "
                + file
                + " as a baseline: "
                + Reasons.of(e)
                + ". Make one with 'corrwatch fit'.",
            e);
      }
    }

    return fitted;
  }
}
