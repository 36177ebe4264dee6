package org.corrwatch.internal.evidence;

import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The chance that a standard normal lies further from 0 than some distance. */
public final class NormalTail {
  private NormalTail() {}

  /** Returns its log, however small it is. */
  public static double log(double distance) {
    return StrictMath.log(Erfcx.value(distance / Math.sqrt(2))) - distance * distance / 2;
  }

  /** Returns the distance that has this log of a chance, from 1 to about 37. */
  public static double inverse(double log) {
    double chance = StrictMath.exp(Math.max(-700, Math.min(0, log)));
    return Math.max(1, Math.sqrt(2) * InverseErfc.value(chance));
  }
}
