package org.corrwatch.cli;

import java.time.Duration;
import java.util.function.Supplier;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns values that the library refuses into usage errors. */
final class UsageErrors {
  private UsageErrors() {}

  /** Fails with this message unless the condition holds. */
  static void require(CommandSpec command, boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), message);
    }
  }

  /** Refuses options that would be ignored, unless what they {@code need} is there. */
  static void onlyIf(CommandSpec command, boolean there, String need, String... options) {
    for (String option : options) {
      require(command, there || !given(command, option), option + " applies only with " + need);
    }
  }

  /** Returns whether the user typed this option. */
  static boolean given(CommandSpec command, String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Returns the duration that an option spells, or null if it was not given. */
  static @Nullable Duration duration(CommandSpec command, @Nullable String text) {
    return text == null ? null : checked(command, () -> Durations.parse(text));
  }

  /** Returns what is made, or fails with the refusal, whose first word may name an option. */
  static <T> T checked(CommandSpec command, Supplier<T> make) {
    try {
      return make.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      boolean named = command.findOption("--" + message.split(" ", 2)[0]) != null;
      throw new ParameterException(command.commandLine(), (named ? "--" : "") + message, e);
    }
  }
}
