package org.corrwatch.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.io.internal.cells.ParquetFooter;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The entry point. */
@Command(
    name = "corrwatch",
    description = "Says when the correlations of many time series change, and between which.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  corrwatch detect examples/sensors.csv",
      "  corrwatch detect --help",
      "",
      "Exit status: 0 when the command ran, 2 for bad usage or input, 3 when a --fail-on option or"
          + " --max-age says so, 1 for anything else."
    })
public final class Main {
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("detect", DetectCommand.class),
          Map.entry("fit", FitCommand.class),
          Map.entry("inspect", InspectCommand.class),
          Map.entry("watch", WatchCommand.class),
          Map.entry("status", StatusCommand.class),
          Map.entry("mark", MarkCommand.class),
          Map.entry("pause", PauseCommand.class),
          Map.entry("explain", ExplainCommand.class),
          Map.entry("regimes", RegimesCommand.class),
          Map.entry("test", TestCommand.class),
          Map.entry("hubs", HubsCommand.class),
          Map.entry("design", DesignCommand.class),
          Map.entry("simulate", SimulateCommand.class),
          Map.entry("reproduce", ReproduceCommand.class));
  private static final int HELP_WIDTH = 100;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Streams streams;

  private Main(Streams streams) {
    this.streams = streams;
  }

  /**
   * Runs one command and exits with its status.
   *
   * @param args the command and its arguments
   */
  public static void main(String[] args) {
    // Or the libraries open every jar, to look for Groovy and for a logger, and load classes of
    // SQL.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.setProperty("slf4j.provider", "org.slf4j.nop.NOPServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    if (args.length > 1 && args[1].endsWith(".parquet")) {
      new Thread(ParquetFooter::prepare, "corrwatch-prepare").start(); // while options are parsed
    }
    // Not System.out, which hides a full disk or a closed pipe.
    int status = run(new FileOutputStream(FileDescriptor.out), System.err, args);
    Signals.finished();
    // Java would wait a third of a second for an idle HTTP client's thread, which cannot be closed.
    Thread.currentThread().getThreadGroup().interrupt();
    System.exit(status);
  }

  /** Runs one command and returns its exit status. */
  static int run(OutputStream out, OutputStream err, String... args) {
    Streams streams = new Streams(out, err);
    List<String> words = new ArrayList<>(List.of(args));
    FailureMessages failures = new FailureMessages(streams, words);
    try {
      String named = args.length == 0 ? "" : args[0];
      CommandLine line = commandLine(streams, named);
      CommandLine chosen = line.getSubcommands().get(named);
      if (chosen != null) {
        words.addAll(ConfigFile.options(chosen.getCommandSpec(), List.of(args)));
      }
      int status =
          line.setParameterExceptionHandler((e, given) -> failures.report(e))
              .setExecutionExceptionHandler((e, command, parsed) -> failures.report(e))
              .execute(words.toArray(String[]::new));
      return failures.afterFlush(status);
    } catch (IOException | RuntimeException | Error e) {
      return failures.report(e);
    }
  }

  Streams streams() {
    return streams;
  }

  /** Builds the model of the named command alone, if there is one: each costs start-up time. */
  private static CommandLine commandLine(Streams streams, String named) {
    CommandLine line = new CommandLine(new Main(streams));
    boolean known = COMMANDS.stream().anyMatch(command -> command.getKey().equals(named));
    for (Map.Entry<String, Class<?>> command : COMMANDS) {
      if (!known || command.getKey().equals(named)) {
        line.addSubcommand(command.getKey(), command.getValue());
      }
    }
    if (!known) {
      line.addSubcommand("completion", completion());
      line.addSubcommand(new CommandLine.HelpCommand());
    }
    line.getSubcommands().values().forEach(command -> addHelp(command.getCommandSpec()));
    String version = Main.class.getPackage().getImplementationVersion();
    addHelp(line.getCommandSpec())
        .version("corrwatch " + Objects.requireNonNullElse(version, "(not packaged)"));
    return Parsing.setUp(line)
        .setOut(streams.text())
        .setErr(streams.err())
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static CommandSpec completion() {
    CommandSpec command = CommandSpec.forAnnotatedObject(new AutoComplete.GenerateCompletion());
    command
        .name("completion")
        .usageMessage()
        .description("Print a completion script for bash or zsh.")
        .footer("", "Example:", "  source <(corrwatch completion)");
    return command;
  }

  private static CommandSpec addHelp(CommandSpec command) {
    command
        .usageMessage()
        .abbreviateSynopsis(true)
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
    if (command.findOption("--help") == null) {
      command.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .order(1) // after the options that set no order
              .description("Show this help.")
              .build());
    }
    return command;
  }
}
