package org.corrwatch.internal.pipeline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.pair.PairEvidence;
import org.jspecify.annotations.Nullable;

/**
 * Gives a pipeline rows that are all at hand. Alarms wait for the end of a batch and levels do not,
 * so another thread can work on a batch's pairs while its rows are shown to the levels.
 */
public final class Lookahead {
  /** A batch of fewer variables is less work than handing it to another thread. */
  private static final int FEWEST_SHARED = 20;

  private final Pipeline pipeline;
  private final List<@Nullable Instant> times;
  private final double[][] rows;
  private final List<List<Event>> events = new ArrayList<>();

  private Lookahead(Pipeline pipeline, List<@Nullable Instant> times, double[][] rows) {
    this.pipeline = pipeline;
    this.times = times;
    this.rows = rows;
  }

  /** Returns each row's events. */
  public static List<List<Event>> add(
      Pipeline pipeline, List<@Nullable Instant> times, double[][] rows) {
    Lookahead feed = new Lookahead(pipeline, times, rows);
    while (feed.events.size() < rows.length) {
      if (feed.shares()) {
        feed.addAllButTheLastOfABatch();
      }
      feed.addNext(1);
    }
    return feed.events;
  }

  private boolean shares() {
    return pipeline.workers().threads() > 1
        && pipeline.columns().width() >= FEWEST_SHARED
        && pipeline.watches("pairs")
        && pipeline.watches("levels");
  }

  /** Does nothing unless the next rows make a batch that can be foreseen. */
  private void addAllButTheLastOfABatch() {
    double[][] batch = pipeline.intake.preview(rows, events.size());
    if (batch != null) {
      pipeline
          .workers()
          .forEach(
              2,
              side -> {
                if (side == 0) {
                  addNext(batch.length - 1);
                } else {
                  ((PairEvidence) pipeline.alarms).prepare(batch);
                }
              });
    }
  }

  private void addNext(int count) {
    for (int t = events.size(), end = t + count; t < end; t++) {
      events.add(pipeline.add(times.get(t), rows[t]));
    }
  }
}
