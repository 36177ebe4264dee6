package org.corrwatch.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.Verdict;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tells a state what an incident was. */
@Command(
    name = "mark",
    sortOptions = false,
    description = {
      "Say what an incident was, whether it is open or over.",
      "Marked normal, it ends and its like stays quiet. Marked a fault, it stays open until it is mended, and is never learned.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch mark --state run.state --incident 3 --as normal",
      "  corrwatch mark --state run.state --incident 3 --undo"
    })
final class MarkCommand implements Callable<Integer>, Instruction {
  @Mixin StateArguments state;

  @Option(names = "--incident", required = true, paramLabel = "N", description = "Its number.")
  int incident;

  @Option(names = "--as", paramLabel = "normal|fault", description = "What it was.")
  @Nullable Verdict verdict;

  @Option(names = "--undo", description = "Take its mark back.")
  boolean undo;

  @Override
  public Integer call() throws IOException {
    UsageErrors.require(
        state.command, undo == (verdict == null), "give --as normal, --as fault or --undo");
    state.send(this);
    return 0;
  }

  @Override
  public String applyTo(List<Unit> units, @Nullable TimeStyle times) throws InputException {
    List<Unit> chosen = state.choose(units);
    if (chosen.size() > 1) {
      throw new InputException(
          "each unit counts its own incidents, so give --unit: "
              + StateArguments.names(chosen)
              + ".");
    }
    Unit unit = chosen.get(0);
    try {
      if (verdict == null) {
        unit.detector().unmark(incident);
        return "Incident " + incident + " is no longer marked.";
      }
      unit.detector().mark(incident, verdict);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          e.getMessage() + ". See '" + state.commandLine("status", unit.name()) + "'.", e);
    }
    return "Incident "
        + incident
        + (verdict == Verdict.NORMAL
            ? " is marked normal: it is over, and its like stays quiet."
            : " is marked a fault: it stays open until it is mended, and is never learned.")
        + "\nTo take that back: "
        + state.commandLine("mark", unit.name())
        + " --incident "
        + incident
        + " --undo";
  }
}
