package org.corrwatch.internal.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.BaselineSource;
import org.corrwatch.Fields;
import org.corrwatch.Settings;
import org.corrwatch.StoredDataException;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/**
 * What a detector was made with.
 *
 * @param baseline the checksum of its fitted baseline, or 0
 */
public record SavedSettings(Settings settings, int baseline) {
  public void save(Section section) {
    section.keep("settings", Fields.of(settings).toBytes());
    section.keep("baseline", baseline);
  }

  public static SavedSettings load(Section section) {
    return new SavedSettings(
        Records.load(section, "settings").as(Settings.class), section.keep("baseline", 0));
  }

  /** Refuses to go on with settings that what was learned does not suit. */
  public void require(SavedSettings wanted) throws StoredDataException {
    Map<String, String> others = wanted.fixed();
    for (Map.Entry<String, String> it : fixed().entrySet()) {
      String other = others.get(it.getKey());
      if (other != null && !it.getValue().equals(other)) {
        throw new StoredDataException(
            "it was saved with " + it.getKey() + " " + it.getValue() + ", not " + other);
      }
    }
  }

  /** Returns those that cannot change, by the command line's names. */
  private Map<String, String> fixed() {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("batch", Integer.toString(settings.batchSize()));
    values.put("method", word(settings.method()));
    values.put("epsilon", number(settings.epsilon()));
    values.put("j1", number(settings.j1()));
    values.put("window", Integer.toString(settings.window()));
    values.put(
        "baseline",
        settings.baseline() == BaselineSource.FITTED
            ? "a file with checksum " + Integer.toHexString(baseline)
            : word(settings.baseline()));
    values.put("train", Integer.toString(settings.trainingRows()));
    values.put("after-alarm", word(settings.afterAlarm()));
    if (settings.baseline() == BaselineSource.INDEPENDENT) {
      values.put("k", Integer.toString(settings.k())); // the paper's statistic is that of one k
    }
    return values;
  }

  /** Rounds, because the shortest exact spelling of a double differs between releases of Java. */
  private static String number(double value) {
    return new BigDecimal(value, MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
