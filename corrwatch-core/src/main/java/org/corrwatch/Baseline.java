package org.corrwatch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.departure.LevelBaseline;
import org.corrwatch.internal.engine.RowIntake;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * Normal behaviour, learned once and used by any number of detectors with the same batch size,
 * whatever their other settings. Variables are matched by name. Immutable.
 */
public final class Baseline {
  private static final String MAGIC = "CWBASELN";
  private static final int VERSION = 2;

  private final List<String> variables;
  private final long rows;
  private final Content content;

  /** A file of version 1 is written again as one, to keep the checksum that states know it by. */
  private sealed interface Content {}

  private record VersionOne(Training training) implements Content {}

  /** The raw batches of a sample, and what departures have learned from them. */
  private record VersionTwo(List<double[][]> batches, LevelBaseline levels) implements Content {}

  private Baseline(List<String> variables, long rows, Content content) {
    this.variables = variables;
    this.rows = rows;
    this.content = content;
  }

  /** Returns the names of the variables that it knows. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the rows in a batch. */
  public int batchSize() {
    return content instanceof VersionTwo two
        ? two.batches.get(0).length
        : ((VersionOne) content).training.batchSize();
  }

  /** Returns how many rows it was learned from. */
  public long rows() {
    return rows;
  }

  /** Returns the variables that never changed their value, and that a detector leaves out. */
  public List<String> constantVariables() {
    return IntStream.range(0, variables.size())
        .filter(j -> !moved(j))
        .mapToObj(variables::get)
        .toList();
  }

  private boolean moved(int variable) {
    return content instanceof VersionTwo two
        ? two.batches.stream()
                .flatMap(Arrays::stream)
                .mapToDouble(row -> row[variable] + 0.0)
                .filter(Double::isFinite)
                .distinct()
                .limit(2)
                .count()
            > 1
        : ((VersionOne) content).training.profile().moved(variable);
  }

  @Nullable LevelBaseline levels() {
    return content instanceof VersionTwo two ? two.levels : null;
  }

  void teach(RowIntake intake) {
    if (content instanceof VersionTwo two) {
      intake.assume(two.batches, variables.size());
    } else {
      intake.assume(((VersionOne) content).training);
    }
  }

  /** Writes it in a versioned, checksummed format, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    writeAndSum(out);
  }

  /** Returns the checksum of its stored form, by which a saved detector recognises it. */
  int checksum() {
    try {
      return writeAndSum(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int writeAndSum(OutputStream target) throws IOException {
    StoredOutput out =
        StoredOutput.open(target, MAGIC, content instanceof VersionOne ? 1 : VERSION);
    out.writeInt(batchSize());
    out.writeLong(rows);
    out.writeTexts(variables);
    if (content instanceof VersionTwo two) {
      BatchSample.writeBatches(out, two.batches);
      two.levels.write(out);
    } else {
      ((VersionOne) content).training.write(out);
    }
    return out.finish();
  }

  /**
   * Reads what {@link #write} wrote in this release or an earlier one.
   *
   * @throws StoredDataException if it is damaged, or is no baseline
   */
  public static Baseline read(InputStream source) throws IOException {
    return StoredInput.read(
        source,
        MAGIC,
        "baseline",
        VERSION,
        StoredDataException::new,
        in -> {
          int n = in.readCount(Settings.MAX_BATCH_SIZE);
          long rows = in.readLong();
          List<String> variables = new Columns(in.readTexts(Settings.MAX_VARIABLES)).variables();
          StoredInput.require(n >= 4 && variables.size() >= 2, "a count is out of range");
          int p = variables.size();
          if (in.version() == 1) {
            Training training = Training.read(in, n, p);
            StoredInput.require(training.profile().variables() == p, "a count is out of range");
            return new Baseline(variables, rows, new VersionOne(training));
          }
          List<double[][]> batches = BatchSample.readBatches(in, n, p);
          StoredInput.require(
              batches.size() >= Settings.MIN_TRAINING_BATCHES
                  && batches.stream().allMatch(batch -> batch[0].length == p),
              "a count is out of range");
          return new Baseline(variables, rows, new VersionTwo(batches, LevelBaseline.read(in, p)));
        });
  }

  /**
   * Learns a baseline from rows that show normal behaviour. Its memory is bounded: of a long period
   * it keeps evenly spaced stretches. Made by {@link Detector.Builder#fitter}.
   */
  public static final class Fitter {
    private final Columns columns;
    private final Workers workers;
    private final BatchSample sample = new BatchSample();
    private final double[][] batch;
    private long rows;

    Fitter(Columns columns, int batchSize, Workers workers) {
      this.columns = columns;
      this.workers = workers;
      this.batch = new double[batchSize][columns.width()];
    }

    /** Takes the next row, with NaN where a value is missing. The array is not kept. */
    public void add(double[] row) {
      columns.copy(row, batch[(int) (rows % batch.length)]);
      if (++rows % batch.length == 0) {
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
      if (rows < least) {
        throw new IllegalArgumentException("a baseline needs " + least + " rows, not " + rows);
      }
      LevelBaseline levels = LevelBaseline.fit(sample.batches(), sample.stretch(), workers);
      return new Baseline(
          columns.variables(),
          rows - rows % batch.length,
          new VersionTwo(List.copyOf(sample.batches()), levels));
    }
  }
}
