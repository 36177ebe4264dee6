package org.corrwatch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrwatch.StoredDataException;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Reasons;
import org.corrwatch.io.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one line on standard error and an exit status. */
final class FailureMessages {
  static final int OTHER = 1;
  static final int BAD_INPUT = 2;

  private final Streams streams;
  private final List<String> arguments;
  private boolean reported;

  FailureMessages(Streams streams, List<String> arguments) {
    this.arguments = arguments;
    this.streams = streams;
  }

  /** Says what went wrong and returns the exit status for it. */
  int report(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException e ? Objects.requireNonNull(e.getCause()) : failure;
    reported = true;
    streams.text().flush();
    streams.err().println("corrwatch: " + Words.printable(message(cause)));
    if (System.getenv("CORRWATCH_DEBUG") != null) {
      failure.printStackTrace(streams.err());
    }
    streams.err().flush();
    boolean badInput =
        cause instanceof ParameterException
            || cause instanceof InputException
            || cause instanceof StoredDataException
            || cause instanceof OutOfMemoryError;
    return badInput ? BAD_INPUT : OTHER;
  }

  /** Returns a command's status once its output is known to have been written. */
  int afterFlush(int status) throws IOException {
    if (!reported) {
      streams.flush();
    }
    return status;
  }

  private String message(Throwable failure) {
    if (failure instanceof ParameterException e) {
      CommandSpec command = e.getCommandLine().getCommandSpec();
      String problem = usage(e, command).strip().replaceAll("\\s*\\R\\s*", " ");
      String stop = problem.endsWith(".") || problem.endsWith("?") ? "" : ".";
      return problem + stop + " See '" + command.qualifiedName() + " --help'.";
    } else if (failure instanceof OutOfMemoryError) {
      return HeapAdvice.exhausted(arguments);
    } else if (failure instanceof FileSystemException e) {
      return e.getFile() + ": " + Reasons.of(e);
    } else if (failure instanceof IOException e) {
      return Reasons.of(e);
    }
    return "internal error: " + failure + " (CORRWATCH_DEBUG=1 shows where)";
  }

  private static String usage(ParameterException e, CommandSpec command) {
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      return unknown(unmatched, command);
    }
    String message = Objects.requireNonNullElse(e.getMessage(), "bad usage");
    if (e.getArgSpec() instanceof OptionSpec option
        && e.getValue() != null
        && message.startsWith("Invalid value")) {
      String wanted = wanted(option.type());
      if (!wanted.isEmpty()) {
        return option.longestName() + " must be " + wanted + ", not '" + e.getValue() + "'";
      }
    }
    message = message.replaceFirst("^Invalid value for option '(--[\\w-]+)'( \\(.*?\\))?:", "$1");
    return message.equals("Missing required subcommand")
        ? "name a command: " + String.join(", ", command.subcommands().keySet())
        : message;
  }

  private static String unknown(UnmatchedArgumentException e, CommandSpec command) {
    String word = e.getUnmatched().get(0);
    List<String> near = e.getSuggestions();
    String guess = near.isEmpty() ? "" : ". Did you mean " + String.join(" or ", near) + "?";
    if (e.isUnknownOption()) {
      return "unknown option " + word + guess;
    } else if (command.parent() != null) {
      return "unexpected argument '" + word + "'";
    }
    return "unknown command '"
        + word
        + "'"
        + (word.contains(".") ? ". Did you mean 'corrwatch detect " + word + "'?" : guess);
  }

  private static String wanted(Class<?> type) {
    if (type.isEnum()) {
      Stream<String> words = Stream.of(type.getEnumConstants()).map(Object::toString);
      return "one of " + String.join(", ", words.toList()).toLowerCase(Locale.ROOT);
    } else if (List.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
      return "a whole number";
    }
    return type == double.class || type == Double.class ? "a number" : "";
  }
}
