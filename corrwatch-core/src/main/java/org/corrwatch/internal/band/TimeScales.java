package org.corrwatch.internal.band;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.concurrent.Workers;

/** Says at which time scales the relations of some rows show, as the default method finds them. */
public final class TimeScales {
  private static final int BATCH = 10;

  /** With so many rows every scale is looked at. With fewer, the coarser ones are left out. */
  public static final int ENOUGH_ROWS =
      BATCH * CoarseScale.TRAINING * CoarseScale.ROWS[CoarseScale.ROWS.length - 1];

  private TimeScales() {}

  /**
   * Returns, by the rows in a mean, how many links show at that scale and at no finer one.
   *
   * @param rows consecutive and equally long, with NaN for missing values
   */
  public static Map<Integer, Integer> links(List<double[]> rows, Workers workers) {
    List<double[][]> batches = new ArrayList<>();
    for (int end = BATCH; end <= rows.size(); end += BATCH) {
      batches.add(rows.subList(end - BATCH, end).toArray(double[][]::new));
    }
    Map<Integer, Integer> links = new LinkedHashMap<>();
    if (batches.isEmpty()) {
      return links;
    }
    WindowLengths windows = new WindowLengths(BATCH);
    ScaleScan finest = new ScaleScan(0, windows, 1, false, Tuning.DEFAULT, workers);
    finest.train(finest.variables.train(batches, rows.get(0).length), (a, b) -> true);
    List<ScaleScan> scans = new ArrayList<>(List.of(finest));
    for (int scale = 1; scale < CoarseScale.ROWS.length; scale++) {
      ScaleScan scan = new ScaleScan(scale, windows, 1, false, Tuning.DEFAULT, workers);
      CoarseScale coarse = new CoarseScale(scale, BATCH, false, () -> scan);
      coarse.train(batches, false, scans);
      if (coarse.scan != null) {
        scans.add(scan);
      }
    }
    Set<Long> counted = new HashSet<>();
    for (ScaleScan scan : scans) {
      long count =
          scan.followed.all.stream()
              .filter(it -> it.link() && counted.add(FollowedPair.key(it.a, it.b)))
              .count();
      links.put(CoarseScale.ROWS[scan.scale], (int) count);
    }
    return links;
  }
}
