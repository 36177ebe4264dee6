package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.moves.Moves;

/** Says at which time scales the relations of some rows show, as the default method finds them. */
public final class TimeScales {
  private static final int BATCH = 10;

  /** With so many rows every scale is looked at. With fewer, the coarser ones are left out. */
  public static final int ENOUGH_ROWS =
      BATCH * CoarseScale.TRAINING * CoarseScale.ROWS[CoarseScale.ROWS.length - 1];

  /** Two columns that are linked. */
  public record Tie(int a, int b) {}

  private TimeScales() {}

  /**
   * Returns, by the rows in a mean, the links that show at that scale and at no finer one, closest
   * first.
   *
   * @param rows consecutive and equally long, with NaN for missing values
   */
  public static Map<Integer, List<Tie>> links(List<double[]> rows, Workers workers) {
    List<double[][]> batches = new ArrayList<>();
    for (int end = BATCH; end <= rows.size(); end += BATCH) {
      batches.add(rows.subList(end - BATCH, end).toArray(double[][]::new));
    }
    Map<Integer, List<Tie>> links = new LinkedHashMap<>();
    if (batches.isEmpty()) {
      return links;
    }
    ScaleScan finest = new ScaleScan(0, new Moves(BATCH, workers), 1, false, workers);
    finest.moves.train(batches, rows.get(0).length);
    finest.moves.findPartners();
    finest.choice.choose(finest.moves.watched(), (a, b) -> true, false);
    List<ScaleScan> scans = new ArrayList<>(List.of(finest));
    for (int scale = 1; scale < CoarseScale.ROWS.length; scale++) {
      CoarseScale coarse = new CoarseScale(scale, finest, workers);
      List<double[][]> means = new ArrayList<>();
      batches.forEach(batch -> means.addAll(coarse.means.add(batch)));
      if (means.size() >= CoarseScale.FEWEST_FITTED) {
        scans.add(coarse.survey(means, scans));
      }
    }
    scans.removeIf(scan -> scan != finest && scan.followed.all.isEmpty());
    Set<Long> counted = new HashSet<>();
    for (ScaleScan scan : scans) {
      List<Tie> ties =
          scan.followed.all.stream()
              .filter(it -> it.link() && counted.add(FollowedPair.key(it.a, it.b)))
              .sorted(Comparator.comparingDouble(it -> -Math.abs(it.usual)))
              .map(it -> new Tie(it.a.column, it.b.column))
              .toList();
      links.put(CoarseScale.ROWS[scan.scale], ties);
    }
    return links;
  }
}
