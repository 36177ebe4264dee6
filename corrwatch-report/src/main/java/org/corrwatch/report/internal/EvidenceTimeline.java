package org.corrwatch.report.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Event;
import org.jspecify.annotations.Nullable;

/**
 * The evidence over a whole run, one point a batch until there are too many. From then on a point
 * stands for several batches and is the highest of them, so no crossing of the threshold is lost.
 */
final class EvidenceTimeline {

  /**
   * A batch; or, with NaN for its statistic, only a row and its time, where nothing was watched.
   */
  record Point(long row, @Nullable Instant time, double statistic, List<String> variables) {
    boolean measured() {
      return !Double.isNaN(statistic);
    }
  }

  private final Room room;
  private List<Point> points = new ArrayList<>();
  private long rowsPerPoint;

  EvidenceTimeline(int batchSize, Room room) {
    this.room = room;
    rowsPerPoint = batchSize;
  }

  void add(KeptRow row) {
    if (points.isEmpty() || !together(points.get(points.size() - 1).row(), row.number())) {
      add(new Point(row.number(), row.time(), Double.NaN, List.of()));
    }
  }

  void add(Event.Batch batch) {
    List<String> behind = batch.variables().stream().limit(2).toList();
    add(new Point(batch.row(), batch.time(), batch.statistic(), behind));
  }

  void restore(long rowsPerPoint, List<Point> points) {
    this.rowsPerPoint = Math.max(this.rowsPerPoint, rowsPerPoint);
    points.forEach(this::add);
  }

  private void add(Point point) {
    merge(point);
    trim();
  }

  /** Halves the number of points until there is room for them. */
  void trim() {
    while (points.size() > room.timelinePoints()) {
      List<Point> fine = points;
      points = new ArrayList<>();
      rowsPerPoint *= 2;
      fine.forEach(this::merge);
    }
  }

  private void merge(Point point) {
    int last = points.size() - 1;
    if (last < 0 || !together(points.get(last).row(), point.row())) {
      points.add(point);
    } else if (point.measured()
        && (!points.get(last).measured() || point.statistic() > points.get(last).statistic())) {
      points.set(last, point);
    }
  }

  private boolean together(long row, long other) {
    return (row - 1) / rowsPerPoint == (other - 1) / rowsPerPoint;
  }

  List<Point> points() {
    return points;
  }

  long rowsPerPoint() {
    return rowsPerPoint;
  }

  /** Returns the batch with the most evidence, or null if none was examined. */
  @Nullable Point peak() {
    return points.stream()
        .filter(Point::measured)
        .reduce((best, next) -> next.statistic() > best.statistic() ? next : best)
        .orElse(null);
  }
}
