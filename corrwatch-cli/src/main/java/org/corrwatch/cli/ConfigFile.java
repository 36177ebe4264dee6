package org.corrwatch.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The {@code --config} option, whose file is one of picocli's argument files. */
final class ConfigFile {
  @Option(
      names = "--config",
      paramLabel = "F",
      description = "Take options from this file, written as on the command line, which wins.")
  @Nullable Path file;

  /** Returns the options in a command's file that are not among the arguments given to it. */
  static List<String> options(CommandSpec command, List<String> given) throws InputException {
    if (command.findOption("--config") == null
        || given.stream().noneMatch(word -> word.startsWith("--config"))) {
      return List.of();
    }
    ConfigFile config = new ConfigFile();
    new CommandLine(config)
        .setExpandAtFiles(false)
        .setUnmatchedArgumentsAllowed(true)
        .parseArgs(given.toArray(String[]::new));
    if (config.file == null) {
      return List.of();
    } else if (!Files.isReadable(config.file) || Files.isDirectory(config.file)) {
      throw new InputException(
          "--config " + config.file + " cannot be read. Check its path and permissions.");
    }
    Set<OptionSpec> overridden = new HashSet<>();
    given.forEach(word -> overridden.add(option(command, word)));
    List<String> all = new ArrayList<>();
    boolean wanted = true;
    CommandLine reader = new CommandLine(CommandSpec.create()).setUnmatchedArgumentsAllowed(true);
    for (String word : reader.parseArgs("@" + config.file).expandedArgs()) {
      OptionSpec option = option(command, word);
      // A value goes with the option before it.
      if (option != null || word.startsWith("--")) {
        wanted = option == null || !overridden.contains(option);
      }
      if (wanted && !word.equals("\\")) {
        all.add(word);
      }
    }
    return all;
  }

  private static @Nullable OptionSpec option(CommandSpec command, String word) {
    String name = word.split("=", 2)[0];
    return command.optionsMap().getOrDefault(name, command.negatedOptionsMap().get(name));
  }
}
