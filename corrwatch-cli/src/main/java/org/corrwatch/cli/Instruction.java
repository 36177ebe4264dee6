package org.corrwatch.cli;

import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that changes the detectors of a state, in whichever process holds it. */
interface Instruction {
  /** Makes the change and returns what to say, or refuses and changes nothing. */
  String applyTo(List<Unit> units, @Nullable TimeStyle times) throws InputException;

  /** Reads the arguments that another process was given, beginning with its command. */
  static Instruction parse(List<String> arguments) throws InputException {
    Instruction instruction =
        arguments.get(0).equals("mark") ? new MarkCommand() : new PauseCommand();
    try {
      Parsing.setUp(new CommandLine(instruction))
          .parseArgs(arguments.stream().skip(1).toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(
          "the run that holds the state is of another release: " + e.getMessage(), e);
    }
    return instruction;
  }
}
