package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.corrwatch.cli.internal.survey.Survey;
import org.corrwatch.cli.internal.survey.SurveyJson;
import org.corrwatch.cli.internal.survey.SurveyText;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows how a file is understood. */
@Command(
    name = "inspect",
    sortOptions = false,
    description = {
      "Show how a file is understood, and which options suit it.",
      "It lists what was skipped or guessed, the variables that are missing, constant, held or"
          + " counters, and the time scales at which relations show.",
      ""
    },
    footer = {"", "Example:", "  corrwatch inspect examples/sensors.csv"})
final class InspectCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "text|json", description = "The form (default: text).")
  Format format = Format.TEXT;

  @Option(names = "--all", description = "List every variable.")
  boolean all;

  @Mixin OutputOption output;

  @Mixin ThreadsOption threads;

  @Mixin TableArguments table;

  @Override
  public Integer call() throws IOException {
    Workers workers = threads.workers();
    try (Table rows = table.open(workers)) {
      Survey survey = Survey.of(table.name(), rows, workers);
      try (OutputStream out = output.open(table.path())) {
        if (format == Format.JSON) {
          SurveyJson.write(survey, out);
        } else {
          out.write(SurveyText.of(survey, all).getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return 0;
  }
}
