package org.corrwatch.internal.baseline;

/** Temporary. */
public final class Knob {
  private static final java.util.Properties P = System.getProperties();

  private Knob() {}

  public static boolean on(String name) {
    return P.getProperty("no." + name) == null;
  }

  public static double of(String name, double value) {
    String s = P.getProperty("k." + name);
    return s == null ? value : Double.parseDouble(s);
  }
}
