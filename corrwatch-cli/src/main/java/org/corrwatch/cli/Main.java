package org.corrwatch.cli;

import org.corrwatch.io.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "corrwatch",
    mixinStandardHelpOptions = true,
    description = "Says when the correlations of many time series change, and between which.",
    subcommands = {
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    for (String name :
        "Detect Fit Inspect Watch Test Hubs Design Simulate Reproduce".split(" ", -1)) {
      Class<?> command =
          Class.forName(Main.class.getModule(), "org.corrwatch.cli." + name + "Command");
      if (command != null) {
        line.addSubcommand(command);
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              command.getErr().println("corrwatch: " + e.getMessage());
              return e instanceof InputException ? 2 : 1;
            });
  }
}
