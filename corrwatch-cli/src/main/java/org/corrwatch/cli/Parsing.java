package org.corrwatch.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Function;
import org.corrwatch.cli.internal.rows.RowBound;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.prometheus.internal.TimeOrSpan;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** How arguments are read, be they typed or sent to a run by another process. */
final class Parsing {
  private Parsing() {}

  /** Sets a command line up, once it has its subcommands. */
  static CommandLine setUp(CommandLine line) {
    return line.registerConverter(Double.class, Parsing::number)
        .registerConverter(double.class, Parsing::number)
        .registerConverter(Duration.class, refusing(Parsing::span))
        .registerConverter(TimeOrSpan.class, refusing(TimeOrSpan::parse))
        .registerConverter(RowBound.class, refusing(RowBound::parse))
        .registerConverter(RowFilter.Stretch.class, refusing(RowFilter.Stretch::parse))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Java's own parser would take 30d and 5f for numbers. */
  private static double number(String text) {
    return new BigDecimal(text.strip()).doubleValue();
  }

  private static Duration span(String text) {
    return text.matches("0+(ms|[smh])?") ? Duration.ZERO : Durations.parse(text);
  }

  /** Shows the user the parser's own words for a text that it refuses. */
  private static <T> ITypeConverter<T> refusing(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }
}
