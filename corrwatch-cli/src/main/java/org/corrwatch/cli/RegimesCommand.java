package org.corrwatch.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.cli.internal.calculator.RegimesAnswer;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.past.Past;
import org.corrwatch.past.Regime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code regimes} command. */
@Command(
    name = "regimes",
    sortOptions = false,
    description = {
      "Cut a history into stretches of steady correlations.",
      "It takes prices, returns or metrics, and chooses the number of cuts itself. A change of"
          + " volatility alone makes no cut."
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch regimes prices.csv --report regimes.html",
      "  corrwatch regimes prices.csv --columns SPY,TLT --from 2010-01 --format csv"
    })
final class RegimesCommand implements Callable<Integer> {
  @Mixin PastOptions options;
  @Mixin TableArguments input;

  @Override
  public Integer call() throws IOException {
    options.protect(input.path());
    try (Table table = input.open(options.threads.workers())) {
      options.read(table, input.name(), () -> true);
    }
    if (options.rows.size() < Past.FEWEST_ROWS) {
      throw options.tooFew(input.name(), "regimes needs at least " + Past.FEWEST_ROWS + " rows");
    }
    List<Regime> regimes;
    try {
      regimes = options.past().regimes();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          input.name() + ": " + e.getMessage() + ". 'corrwatch inspect' shows how it is read.", e);
    }
    options.write(new RegimesAnswer(options.rows, regimes), input.title());
    return 0;
  }
}
