import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Writes sensors.csv: an invented week in a cooling plant, one row every five minutes.
 *
 * <pre>java examples/MakeSensors.java > examples/sensors.csv</pre>
 *
 * <p>Most sensors follow the load or the weather. On Friday at 09:00 a bearing of pump B starts to
 * rub: from then on its temperature follows its vibration. Neither changes its level or its range,
 * so a limit on each sensor would miss it.
 */
@SuppressWarnings("DefaultPackage") // it is run as a single source file
final class MakeSensors {
  private static final int ROWS_A_DAY = 288;
  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 2, 0, 0);
  private static final LocalDateTime FAULT = LocalDateTime.of(2026, 3, 6, 9, 0);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

  private final Random random = new Random(1);
  private final Map<String, Double> memory = new LinkedHashMap<>();
  private final Map<String, String> row = new LinkedHashMap<>();

  public static void main(String[] args) {
    MakeSensors plant = new MakeSensors();
    for (int i = 0; i < 7 * ROWS_A_DAY; i++) {
      plant.measure(i);
      if (i == 0) {
        System.out.print(String.join(",", plant.row.keySet()) + "\n");
      }
      System.out.print(String.join(",", plant.row.values()) + "\n");
    }
  }

  private void measure(int i) {
    LocalDateTime time = START.plusMinutes(5L * i);
    double days = i / (double) ROWS_A_DAY;
    double daylight = -StrictMath.cos(2 * Math.PI * (days - 0.125));
    double weather = 2 * daylight + wander("weather", 0.98, noise());
    double load = 0.8 * daylight + wander("load", 0.9, noise());
    double shake = noise();
    double heat = time.isBefore(FAULT) ? noise() : 0.85 * shake + 0.527 * noise();

    row.put("time", TIME.format(time));
    put("ambient_temp_C", 1, 11 + 1.8 * weather + 0.15 * noise());
    put("ambient_humidity_pct", 1, 68 - 4.5 * weather + 0.7 * noise());
    put("chiller_power_kW", 1, 410 + 32 * load + 6 * weather + 5 * noise());
    put("supply_temp_C", 2, 6.5 + 0.06 * load + 0.05 * noise());
    put("return_temp_C", 2, 12.1 + 0.45 * load + 0.1 * noise());
    put("loop_flow_m3h", 1, 318 + 14 * load + 2.5 * noise());
    put("loop_pressure_bar", 3, 4.2 - 0.05 * load + 0.015 * noise());
    put("filter_dp_mbar", 1, 180 + 4 * days + 5 * load + 2 * noise());
    put("tower_fan_rpm", 0, 940 + 28 * weather + 22 * load + 8 * noise());
    put("tank_level_pct", 1, 72 + 3 * wander("tank", 0.995, noise()) + 0.1 * noise());
    put("pump_a_current_A", 1, 61 + 2.2 * load + 0.5 * noise());
    put("pump_a_vibration_mms", 2, 2.1 + 0.15 * wander("shake a", 0.6, noise()));
    put("pump_a_bearing_C", 1, 54 + 1.2 * wander("heat a", 0.8, noise()));
    put("pump_b_current_A", 1, 59 + 2.1 * load + 0.5 * noise());
    put("pump_b_vibration_mms", 2, 2.3 + 0.15 * wander("shake b", 0.6, shake));
    put("pump_b_bearing_C", 1, 56 + 1.2 * wander("heat b", 0.8, heat));
  }

  /** The next value of a series with unit variance that keeps a share of its last value. */
  private double wander(String series, double kept, double shock) {
    double value = kept * memory.getOrDefault(series, 0.0) + Math.sqrt(1 - kept * kept) * shock;
    memory.put(series, value);
    return value;
  }

  private double noise() {
    return random.nextGaussian();
  }

  private void put(String sensor, int decimals, double value) {
    row.put(sensor, String.format(Locale.ROOT, "%." + decimals + "f", value));
  }
}
