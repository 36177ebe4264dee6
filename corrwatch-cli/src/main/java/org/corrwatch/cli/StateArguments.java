package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.state.Mailbox;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The state and the unit that {@code mark}, {@code pause} and {@code status} are about. */
final class StateArguments {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--state",
      required = true,
      paramLabel = "F",
      description = "The state of detect or watch, which may be running.")
  Path file;

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "One unit of a state made with --by.")
  @Nullable String unit;

  StateFile.Content read() throws InputException {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "there is no state " + file + ". Give the --state of detect or watch.");
    }
    return StateFile.read(file, Detector::read);
  }

  /** Carries an instruction out on the file, or has the run that holds the file do so. */
  void send(Instruction instruction) throws IOException {
    if (!Files.isRegularFile(file)) {
      read();
    }
    List<String> arguments = command.root().commandLine().getParseResult().originalArgs();
    String answer = null;
    for (long start = System.nanoTime(); answer == null; ) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new IOException(
            "the run that holds "
                + file
                + " takes no request, so nothing was changed. Stop it, or try later.");
      }
      try (StateFile held = StateFile.tryLock(file)) {
        if (held == null) {
          answer = Mailbox.ask(file, arguments);
        } else {
          StateFile.Content content = read();
          answer = instruction.applyTo(Unit.of(content, List.of()), content.progress().times());
          held.save(content);
        }
      }
    }
    answer.lines().map(Words::printable).forEach(Streams.of(command).text()::println);
  }

  /** Returns the unit that was named, or else all. */
  List<Unit> choose(List<Unit> units) throws InputException {
    List<Unit> chosen =
        units.stream().filter(each -> unit == null || unit.equals(each.name())).toList();
    if (units.isEmpty()) {
      throw new InputException(file + " has taken no row yet.");
    } else if (chosen.isEmpty()) {
      throw new InputException(
          file
              + " has no unit '"
              + unit
              + "'. "
              + (units.get(0).name() == null
                  ? "It was made without --by."
                  : "It has " + names(units) + "."));
    }
    return chosen;
  }

  static String names(List<Unit> units) {
    return Words.list(units.stream().map(each -> String.valueOf(each.name())).toList(), 8);
  }

  /** Returns the beginning of another command on this state. */
  String commandLine(String name, @Nullable String unit) {
    return Commands.onState(name, file.toString(), unit);
  }
}
