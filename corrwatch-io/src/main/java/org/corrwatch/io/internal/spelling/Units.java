package org.corrwatch.io.internal.spelling;

/**
 * The names of variables in a table that holds a fleet: several units, such as machines, that are
 * watched apart. A name is the unit's, a separator, and the variable's own.
 */
public final class Units {
  private static final String SEPARATOR = " › ";

  private Units() {}

  /** Returns the name of a unit's variable. */
  public static String name(String unit, String variable) {
    return (unit + " ").replace(SEPARATOR, " > ").substring(0, unit.length())
        + SEPARATOR
        + variable;
  }

  /** Returns the unit in a name, which is empty if it has none. */
  public static String unit(String name) {
    return name.substring(0, Math.max(0, name.indexOf(SEPARATOR)));
  }

  /** Returns a name without its unit. */
  public static String variable(String name) {
    int at = name.indexOf(SEPARATOR);
    return at < 0 ? name : name.substring(at + SEPARATOR.length());
  }
}
