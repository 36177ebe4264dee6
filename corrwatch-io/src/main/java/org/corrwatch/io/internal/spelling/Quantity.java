package org.corrwatch.io.internal.spelling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with its unit, as dashboards export them. They change the prefix from cell to cell, so
 * 900 ms and 1.2 s must come to one scale.
 *
 * @param value the amount, in {@code unit}
 * @param unit the unit without its prefix; empty for a count such as 1.5 K
 */
public record Quantity(double value, String unit) {
  private static final Map<String, Quantity> SCALED = scaled();

  /** Reads a number followed by a space or a degree sign and a unit, or returns null. */
  public static @Nullable Quantity parse(String cell, Numbers numbers) {
    String text = Numbers.plainCharacters(cell);
    int cut = text.indexOf('°') > 0 ? text.indexOf('°') : text.lastIndexOf(' ') + 1;
    if (cut <= 0 || cut == text.length() || text.length() - cut > 8) {
      return null;
    }
    double value = numbers.parse(text.substring(0, cut).strip());
    if (Double.isNaN(value) || !(Character.isLetter(text.charAt(cut)) || text.charAt(cut) == '°')) {
      return null;
    }
    String unit = text.substring(cut);
    Quantity one = SCALED.getOrDefault(unit, new Quantity(1, unit));
    return new Quantity(value * one.value, one.unit);
  }

  /**
   * Returns a number without the footnote that a statistical office puts after it, as in "12 p",
   * "12.5e", "12 (b)" and "12*"; or null if it has none. A multiple or a unit is none.
   */
  public static @Nullable String withoutFootnote(String cell) {
    Matcher noted = Footnote.FORM.matcher(cell);
    return noted.matches() && !SCALED.containsKey(noted.group(2).strip()) ? noted.group(1) : null;
  }

  /** Not compiled until a cell may have one. */
  private static final class Footnote {
    static final Pattern FORM =
        Pattern.compile(
            "(:|[-+]?\\d[\\d., ]{0,30}?)( ?\\(\\p{L}{1,3}\\)| ?\\*+| (?![kmhKMGTB]$)(?:\\p{L}{1,2}|[b-fnprsuz]{3})|(?<=[.,]\\d{1,9})[a-zA-Z&&[^kmhKMGTB]])");
  }

  private static Map<String, Quantity> scaled() {
    Map<String, Quantity> units = new HashMap<>();
    for (String unit :
        List.of(
            "B", "b", "B/s", "b/s", "bps", "Bps", "p/s", "W", "Wh", "V", "VA", "A", "Hz", "Pa", "J",
            "s")) {
      for (int i = 0; i < 5; i++) {
        units.put("kMGTP".charAt(i) + unit, new Quantity(Math.pow(1e3, i + 1), unit));
        units.put("KMGTP".charAt(i) + "i" + unit, new Quantity(Math.pow(1024, i + 1), unit));
      }
      for (int i = 0; i < 3; i++) {
        units.put("mμn".charAt(i) + unit, new Quantity(Math.pow(1e3, -i - 1), unit));
      }
      units.put("K" + unit, new Quantity(1e3, unit));
      units.put("u" + unit, new Quantity(1e-6, unit));
    }
    Map.of("min", 60, "hour", 3600, "day", 86_400, "week", 604_800)
        .forEach(
            (name, seconds) -> {
              units.put(name, new Quantity(seconds, "s"));
              units.put(name + "s", new Quantity(seconds, "s"));
            });
    Map.of("K", 1e3, "Mil", 1e6, "Bil", 1e9, "Tri", 1e12)
        .forEach((name, count) -> units.put(name, new Quantity(count, "")));
    return units;
  }
}
