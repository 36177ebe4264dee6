package org.corrwatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * More about an alarm. {@link Detector#observe} gives it directly before its {@link Event.Alarm}.
 *
 * @param alarm the alarm's number
 * @param scaleRows how many rows were averaged to see the change; 1 for moves from row to row
 * @param bands what was normal for each of the alarm's pairs, in their order
 * @param overall how all pairs changed together; null unless the alarm is broad and that is known
 */
public record AlarmDetail(int alarm, int scaleRows, List<Band> bands, @Nullable Overall overall)
    implements Finding {

  /**
   * The correlations that a pair has surely shown in normal times. For a steady pair it is a point.
   *
   * @param low the lowest
   * @param high the highest
   */
  public record Band(double low, double high) {}

  /**
   * The mean correlation of all pairs, and the mean of its size, which tells ties that tighten or
   * loosen whatever their signs.
   *
   * @param meanBefore the mean in normal times
   * @param meanAfter the mean since the onset
   * @param strengthBefore the mean size in normal times
   * @param strengthAfter the mean since the onset, each pair taken with its normal sign
   */
  public record Overall(
      double meanBefore, double meanAfter, double strengthBefore, double strengthAfter) {}
}
