package org.corrwatch.internal.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.BaselineSource;
import org.corrwatch.Settings;
import org.corrwatch.StoredDataException;
import org.corrwatch.internal.band.Tuning;
import org.corrwatch.internal.departure.DepartureMonitor;
import org.corrwatch.internal.monitor.Setup;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** The stored form of a detector: what it was made with, its variables, and what it has seen. */
public final class SavedDetector {
  private static final String MAGIC = "CWDETECT";
  private static final int VERSION = 2;

  private SavedDetector() {}

  /** Returns, by the command line's names, all that a restored detector must agree on. */
  public static Map<String, String> identity(Settings settings, int baselineChecksum) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("batch", Integer.toString(settings.batchSize()));
    values.put("k", Integer.toString(settings.k()));
    values.put("method", word(settings.method()));
    values.put("epsilon", number(settings.epsilon()));
    values.put("j1", number(settings.j1()));
    values.put("window", Integer.toString(settings.window()));
    values.put(
        "baseline",
        settings.baseline() == BaselineSource.FITTED
            ? "a file with checksum " + Integer.toHexString(baselineChecksum)
            : word(settings.baseline()));
    values.put("train", Integer.toString(settings.trainingRows()));
    values.put("after-alarm", word(settings.afterAlarm()));

    return values;
  }

  /** Rounds, because the shortest exact spelling of a double differs between releases of Java. */
  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, MathContext.DECIMAL64).stripTrailingZeros().toPlainString()
        : "infinite";
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  public static void write(OutputStream target, Map<String, String> identity, RowIntake intake)
      throws IOException {
    StoredOutput out = StoredOutput.open(target, MAGIC, VERSION);
    out.writeInt(identity.size());
    for (Map.Entry<String, String> setting : identity.entrySet()) {
      out.writeText(setting.getKey());
      out.writeText(setting.getValue());
    }
    out.writeTexts(intake.columns.variables());
    out.writeTexts(intake.columns.names());
    intake.save(out);
    out.finish();
  }

  public static RowIntake read(
      InputStream source,
      Map<String, String> identity,
      Setup setup,
      @Nullable DepartureMonitor departures)
      throws IOException {
    return StoredInput.read(
        source,
        MAGIC,
        "state",
        VERSION,
        StoredDataException::new,
        in -> {
          for (int left = in.readCount(1000); left > 0; left--) {
            String name = in.readText();
            String saved = in.readText();
            if (identity.containsKey(name) && !saved.equals(identity.get(name))) {
              throw new StoredDataException(
                  "it was saved with " + name + " " + saved + ", not " + identity.get(name));
            }
          }
          Columns columns = new Columns(in.readTexts(Settings.MAX_VARIABLES));
          List<String> names = in.readTexts(Settings.MAX_VARIABLES);
          columns.arrange(names);
          RowIntake intake = new RowIntake(setup, Tuning.DEFAULT, columns, departures);
          intake.restore(in);
          return intake;
        });
  }
}
