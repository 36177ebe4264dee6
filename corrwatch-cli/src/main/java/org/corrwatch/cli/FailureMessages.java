package org.corrwatch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  private static final Pattern JOINED = Pattern.compile("(?s)(--?[\\w-]+)=(.+)");

  /** What has a scheme, a login or parameters. A webhook has its secret in the path. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?s)(?=\\w{2,}://|[^/]+:[^/]*@|.*\\?\\w+=)(?:\\w+://)?(?:.*@)?(?<host>[^/?#]*).*");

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
    streams.err().println("corrwatch: " + Words.printable(withoutSecrets(message(cause))));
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

  /** Hides what may be secret in any argument that the message quotes. */
  private String withoutSecrets(String message) {
    String clean = message;
    String before = "";
    for (String word : arguments) {
      Matcher joined = JOINED.matcher(word);
      String option = joined.matches() ? joined.group(1) : before;
      String value = joined.matches() ? joined.group(2) : word;
      clean = joined.matches() ? clean.replace(word, option + "=...") : clean;
      Matcher address = ADDRESS.matcher(value);
      if (address.matches() && !option.matches("--(prometheus|query)")) {
        // A path spells the scheme with one slash.
        for (String spelling : List.of(value, value.replaceAll("/+", "/").replaceFirst("/$", ""))) {
          clean = clean.replace(spelling, address.group("host") + "/...");
        }
      }
      before = word;
    }
    return clean;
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
      return "unknown option "
          + (word.startsWith("--")
              ? word.split("[= ]", 2)[0]
              : word.substring(0, Math.min(2, word.length())))
          + guess;
    } else if (command.findOption("--header") != null) {
      // It may be the rest of a header or a login.
      return "an argument belongs to no option. Put quotes around a value that has spaces";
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
