package org.corrwatch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.pipeline.FittedRows;
import org.corrwatch.internal.pipeline.StoredForm;
import org.jspecify.annotations.Nullable;

/**
 * Normal behaviour, learned once and used by any number of detectors with the same batch size,
 * whatever their other settings. Variables are matched by name. Immutable.
 */
public final class Baseline {
  final FittedRows content;

  private Baseline(FittedRows content) {
    this.content = content;
  }

  /** Returns the names of the variables that it knows. */
  public List<String> variables() {
    return content.variables();
  }

  /** Returns the rows in a batch. */
  public int batchSize() {
    return content.batchSize();
  }

  /** Returns how many rows it was learned from. */
  public long rows() {
    return content.rows();
  }

  /** Returns the variables that never changed their value, and so have no correlations. */
  public List<String> constantVariables() {
    return IntStream.range(0, variables().size())
        .filter(j -> !content.moved(j))
        .mapToObj(variables()::get)
        .toList();
  }

  /** Writes it in a versioned, checksummed format, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    StoredForm.BASELINE.write(out, content.save());
  }

  /**
   * Reads what {@link #write} wrote in this release or an earlier one.
   *
   * @throws StoredDataException if it is damaged, or is no baseline
   */
  public static Baseline read(InputStream source) throws IOException {
    return StoredForm.BASELINE.read(source, section -> new Baseline(FittedRows.load(section)));
  }

  /**
   * Learns a baseline from rows that show normal behaviour. Its memory is bounded: of a long period
   * it keeps evenly spaced stretches. Made by {@link Detector.Builder#fitter}.
   */
  public static final class Fitter {
    private final Columns columns;
    private final Workers workers;
    private final Timeline timeline;
    private final BatchSample sample = new BatchSample();
    private final double[][] batch;

    Fitter(Columns columns, int batchSize, Workers workers) {
      this.columns = columns;
      this.workers = workers;
      this.timeline = new Timeline(batchSize);
      this.batch = new double[batchSize][columns.width()];
    }

    /** Takes the next row, with NaN where a value is missing. The array is not kept. */
    public void add(double[] row) {
      add(null, row);
    }

    /** Takes a row and its time, by which a detector can tell if its own rows have another step. */
    public void add(@Nullable Instant time, double[] row) {
      columns.copy(row, batch[(int) (timeline.rows() % batch.length)]);
      timeline.add(time);
      timeline.remember(0);
      if (timeline.rows() % batch.length == 0) {
        sample.add(batch);
      }
    }

    /**
     * Returns the baseline of the rows so far.
     *
     * @throws IllegalArgumentException if they make fewer than ten batches
     */
    public Baseline fit() {
      int least = Settings.MIN_TRAINING_BATCHES * batch.length;
      if (timeline.rows() < least) {
        throw new IllegalArgumentException(
            "a baseline needs " + least + " rows, not " + timeline.rows());
      }
      return new Baseline(FittedRows.of(columns.variables(), sample.copy(), timeline.step()));
    }

    /**
     * Returns a notice of each lasting change in the rows so far. A baseline takes both sides of
     * one for normal, and so would not see it again.
     */
    public List<Event.Notice> changes() {
      return LastingChanges.in(fit().content, workers);
    }
  }
}
