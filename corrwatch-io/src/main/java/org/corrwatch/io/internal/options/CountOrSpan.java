package org.corrwatch.io.internal.options;

import java.math.BigDecimal;
import java.time.Duration;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * An option's value that is a number of rows or batches, or a span of the data's time.
 *
 * @param text as it was typed
 * @param count the number, if it is one
 * @param span the span, or null if it is a number
 */
public record CountOrSpan(String text, double count, @Nullable Duration span) {
  /** Returns so many batches, or as many as the span holds on this scale, to a tenth. */
  public double batches(TimeScale scale, int batchSize) {
    return span == null ? count : Math.rint(scale.rows(span) / batchSize * 10) / 10;
  }

  /** Returns so many rows, or as many as the span holds at the start of the data. */
  double rowsAtStart(TimeScale scale) {
    return span == null
        ? count
        : span.equals(scale.firstSpan()) ? scale.firstRows() : scale.rows(span);
  }

  /** Reads one from the command line. */
  public static final class Converter implements ITypeConverter<CountOrSpan> {
    @Override
    public CountOrSpan convert(String text) {
      try {
        return new CountOrSpan(text, new BigDecimal(text.strip()).doubleValue(), null);
      } catch (NumberFormatException notANumber) {
        return span(text);
      }
    }

    private static CountOrSpan span(String text) {
      // A capital M is a month or a million to most people, and would be read as a minute.
      if (text.strip().matches(".*\\dM")) {
        throw new TypeConversionException(
            "'" + text + "' could be minutes, months or millions; write it like 5m, 150d or 5e6");
      }
      try {
        return new CountOrSpan(text, 0, Durations.parse(text));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + text + "' is neither a number nor a span such as 90m, 36h, 30d or 1y");
      }
    }
  }
}
