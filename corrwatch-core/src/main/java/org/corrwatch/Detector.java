package org.corrwatch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.pipeline.HeapEstimate;
import org.corrwatch.internal.pipeline.Lookahead;
import org.corrwatch.internal.pipeline.Pipeline;
import org.corrwatch.internal.pipeline.Reports;
import org.corrwatch.internal.pipeline.SavedSettings;
import org.corrwatch.internal.pipeline.StoredForm;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Watches rows of many variables and says when their correlations change.
 *
 * <pre>{@code
 * Detector detector = Detector.builder(names).batchSize(12).arl(1000).build();
 * for (double[] row : rows) detector.add(row).forEach(System.out::println);
 * }</pre>
 *
 * <p>The events depend on the settings and the rows alone: not on the threads, nor on whether the
 * detector was saved and restored on the way. Not safe for use by several threads at once.
 */
public final class Detector {
  private final SavedSettings made;
  private final Pipeline pipeline;

  Detector(SavedSettings made, Pipeline pipeline) {
    this.made = made;
    this.pipeline = pipeline;
  }

  /** Starts a builder for rows of these distinctly named variables. */
  public static Builder builder(List<String> variables) {
    return new Builder().variables(variables);
  }

  /** Starts a builder whose {@linkplain Builder#variables variables} are given later. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Takes the next row, with NaN where a value is missing, and returns what it brought to light.
   */
  public List<Event> add(double[] row) {
    return add(null, row);
  }

  /** Takes the next row and its time, which serves only to date events. The array is not kept. */
  public List<Event> add(@Nullable Instant time, double[] row) {
    return pipeline.add(time, row);
  }

  /** Counts a row that is neither learned from nor watched, such as one of a known outage. */
  public List<Event> skip(@Nullable Instant time) {
    return pipeline.add(time, null);
  }

  /**
   * Takes several rows, such as a whole batch. Given whole batches, threads can share the work on
   * fewer variables.
   */
  public List<Event> addBatch(double[][] rows) {
    List<Event> events = new ArrayList<>();
    addEach(Collections.nCopies(rows.length, null), rows).forEach(events::addAll);
    return events;
  }

  /** Does the same with the rows' times, and returns for each row what {@link #add} would have. */
  public List<List<Event>> addEach(List<@Nullable Instant> times, double[][] rows) {
    if (times.size() != rows.length) {
      throw new IllegalArgumentException(
          times.size() + " times were given for " + rows.length + " rows");
    }
    return Lookahead.add(pipeline, times, rows);
  }

  /**
   * Takes later rows in these columns, matched by name, and returns notices of what came and went.
   * A variable without a column counts as missing. A new one joins the training; after training it
   * is watched once it has moved for {@linkplain Builder#relearnAfter long enough} to be learned.
   * One that stays away for as long as it was there, or for 100 batches, is forgotten. Changes that
   * follow one another closely are told together, with a later row.
   */
  public List<Event> columns(List<String> names) {
    pipeline.arrange(names);
    return pipeline.drain();
  }

  /** Returns the settings in force. */
  public Settings settings() {
    return made.settings();
  }

  /** Returns how many rows were taken. */
  public long rows() {
    return pipeline.timeline().rows();
  }

  /** Returns the time of the last row, or null if it had none. */
  public @Nullable Instant lastTime() {
    return pipeline.timeline().time();
  }

  /** Returns whether the baseline is still being learned, so that nothing is watched yet. */
  public boolean training() {
    return pipeline.training();
  }

  /** Returns whether an alarm has ended the watch, as {@link AfterAlarm#STOP} asks. */
  public boolean stopped() {
    return pipeline.stopped();
  }

  /** Returns the findings that have neither ended nor been accepted, oldest first. */
  public List<Finding> openFindings() {
    return pipeline.episodes.open();
  }

  /** Returns the latest news of the incidents that are neither over nor accepted. */
  public List<Incident> openIncidents() {
    return Reports.open(pipeline);
  }

  /**
   * Says what an incident was, whether it is open or over. Its events come with the next row.
   *
   * @throws IllegalArgumentException if there is no such incident, or it is long forgotten
   */
  public void mark(int incident, Verdict verdict) {
    pipeline.episodes.mark(incident, Optional.of(verdict));
  }

  /**
   * Takes a mark back. What it kept quiet is reported if it goes on.
   *
   * @throws IllegalArgumentException if the incident is not marked
   */
  public void unmark(int incident) {
    pipeline.episodes.mark(incident, Optional.empty());
  }

  /**
   * Leaves some variables alone for a span, as during planned work, and returns the pause's number.
   *
   * @throws IllegalArgumentException if the span is past, or no variable matches
   */
  public int pause(Pause pause) {
    return pipeline.intake.pauses.add(pause, pipeline.timeline(), pipeline.names());
  }

  /**
   * Takes a pause back.
   *
   * @throws IllegalArgumentException if there is no such pause, or it has ended
   */
  public void unpause(int pause) {
    pipeline.intake.pauses.remove(pause);
  }

  /** Returns what is open, what it has been told, and what it has learned to pass over. */
  public Status status() {
    return new Status(
        pipeline.episodes.incidents().current(),
        pipeline.episodes.incidents().marks(),
        pipeline.intake.pauses.all(),
        pipeline.episodes.learned());
  }

  /** Returns for each variable the smallest step that would be reported, or why there is none. */
  public List<Coverage> coverage() {
    return Reports.coverage(pipeline);
  }

  /**
   * Returns what a variable's partners imply for it in each row from {@code firstRow} to the
   * latest, with NaN where that is not known. It is empty if the variable has no partners.
   */
  public double[] implied(String variable, long firstRow) {
    return Reports.implied(pipeline, variable, firstRow);
  }

  /** Returns how many variables have their correlations watched now: present, and learned. */
  public int watchedVariables() {
    return Reports.watched(pipeline);
  }

  /** Returns the totals so far. */
  public Event.Summary summary() {
    return Reports.summary(pipeline);
  }

  /**
   * Writes everything that {@link Builder#restore} needs to go on from here, in a versioned,
   * checksummed format. The stream is left open.
   */
  public void save(OutputStream out) throws IOException {
    Section section = new Section();
    made.save(section);
    pipeline.keep(section);
    StoredForm.DETECTOR.write(out, section);
  }

  /**
   * Opens a {@linkplain #save saved} detector with the settings that it had, on the caller's thread
   * alone. {@link Builder#restore} can change some of them.
   *
   * @throws StoredDataException if the data is damaged
   */
  public static Detector read(InputStream in) throws IOException {
    return builder().recipe().read(in);
  }

  /** Settings with good defaults. They are checked when they are used. */
  public static final class Builder {

    private List<String> variables = List.of();
    private @Nullable Integer batchSize;
    private int k = 1;
    private double arl = 1000;
    private @Nullable Double threshold;
    private Method method = Method.SCAN;
    private double epsilon = 1.5;
    private double j1 = 2.5;
    private int window;
    private BaselineSource source = BaselineSource.LEARN;
    private @Nullable Baseline baseline;
    private @Nullable Integer trainingRows;
    private AfterAlarm afterAlarm = AfterAlarm.HOLD;
    private @Nullable Integer relearnAfter;
    private @Nullable Boolean adapt;
    private @Nullable Boolean departures;
    private @Nullable Boolean excursions;
    private boolean trace;
    private DoubleConsumer progress = share -> {};
    private Workers workers = Workers.single();

    private Builder() {}

    /** Sets the distinct names of the values in a row. */
    public Builder variables(List<String> variables) {
      this.variables = variables;
      return this;
    }

    /** Sets the rows in a batch, at least 4. By default a fitted baseline's, or else 10. */
    public Builder batchSize(int batchSize) {
      this.batchSize = batchSize;
      return this;
    }

    /** Sets how many partners a variable must change with; by default 1. */
    public Builder k(int k) {
      this.k = k;
      return this;
    }

    /** Sets the mean number of batches between false alarms, from 10 to 1e9; by default 1000. */
    public Builder arl(double arl) {
      this.arl = arl;
      return this;
    }

    /** Sets the threshold itself, in place of the one that {@link #arl} gives. */
    public Builder threshold(double threshold) {
      this.threshold = threshold;
      return this;
    }

    /** Sets how evidence is gathered; by default {@link Method#SCAN}. */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /**
     * Sets the least change in J for {@link Method#GLR}; below 1 a fall counts too. Default 1.5.
     */
    public Builder epsilon(double epsilon) {
      this.epsilon = epsilon;
      return this;
    }

    /** Sets the J that {@link Method#CUSUM} and {@link Method#SR} expect; by default 2.5. */
    public Builder j1(double j1) {
      this.j1 = j1;
      return this;
    }

    /** Sets the most batches that {@link Method#GLR} looks back; by default 0, for no limit. */
    public Builder window(int window) {
      this.window = window;
      return this;
    }

    /** Takes rows and variables to be independent in normal times, as the paper does. */
    public Builder independent() {
      this.source = BaselineSource.INDEPENDENT;
      this.baseline = null;
      return this;
    }

    /** Watches from the first row against a fitted baseline. */
    public Builder baseline(Baseline baseline) {
      this.source = BaselineSource.FITTED;
      this.baseline = baseline;
      return this;
    }

    /** Sets the rows to learn a baseline from, at least 10 batches; by default 50 batches. */
    public Builder trainingRows(int trainingRows) {
      this.trainingRows = trainingRows;
      return this;
    }

    /** Sets what follows an alarm; by default {@link AfterAlarm#HOLD}. */
    public Builder afterAlarm(AfterAlarm afterAlarm) {
      this.afterAlarm = afterAlarm;
      return this;
    }

    /**
     * Sets the batches after which a held change becomes the new normal: by default 50, and with a
     * fitted baseline {@link Settings#NEVER}. Learning takes 10 batches at least, so fewer count as
     * 10.
     */
    public Builder relearnAfter(int relearnAfter) {
      this.relearnAfter = relearnAfter;
      return this;
    }

    /**
     * Sets whether the baseline goes on learning. By default it does for {@link Method#SCAN} when
     * alarms are held, unless the baseline is independent. Other methods never adapt.
     */
    public Builder adapt(boolean adapt) {
      this.adapt = adapt;
      return this;
    }

    /**
     * Sets whether to look for {@linkplain Departure departures}, which never changes the alarms.
     * By default {@link Method#SCAN} does, unless the baseline is independent.
     */
    public Builder departures(boolean departures) {
      this.departures = departures;
      return this;
    }

    /**
     * Sets whether to look for {@linkplain Excursion excursions}, which never changes the alarms.
     * By default {@link Method#SCAN} does, unless the baseline is independent.
     */
    public Builder excursions(boolean excursions) {
      this.excursions = excursions;
      return this;
    }

    /** Has the share done, from 0 to 1, reported on the caller's thread as a training ends. */
    public Builder progress(DoubleConsumer progress) {
      this.progress = progress;
      return this;
    }

    /** Sets whether every batch is reported as an {@link Event.Batch}; by default not. */
    public Builder trace(boolean trace) {
      this.trace = trace;
      return this;
    }

    /** Lends threads; by default only the caller's is used. */
    public Builder workers(Workers workers) {
      this.workers = workers;
      return this;
    }

    /** Takes over all of some settings. A fitted baseline must still be given. */
    public Builder settings(Settings settings) {
      threshold = settings.threshold();
      source = settings.baseline();
      return batchSize(settings.batchSize())
          .k(settings.k())
          .arl(settings.arl())
          .method(settings.method())
          .epsilon(settings.epsilon())
          .j1(settings.j1())
          .window(settings.window())
          .trainingRows(settings.trainingRows())
          .afterAlarm(settings.afterAlarm())
          .relearnAfter(settings.relearnAfter())
          .adapt(settings.adapt())
          .departures(settings.departures())
          .excursions(settings.excursions());
    }

    /**
     * Returns the settings so far.
     *
     * @throws IllegalArgumentException if one is out of range
     */
    public Settings settings() {
      int n = batchSize != null ? batchSize : baseline != null ? baseline.batchSize() : 10;
      int train = trainingRows != null ? trainingRows : Settings.USUAL_BATCHES * n;
      boolean learnedScan = method == Method.SCAN && source != BaselineSource.INDEPENDENT;
      int usualRelearn = source == BaselineSource.FITTED ? Settings.NEVER : Settings.USUAL_BATCHES;
      return new Settings(
          n,
          k,
          arl,
          threshold,
          method,
          epsilon,
          j1,
          window,
          source,
          train,
          afterAlarm,
          Objects.requireNonNullElse(relearnAfter, usualRelearn),
          learnedScan && Objects.requireNonNullElse(adapt, afterAlarm == AfterAlarm.HOLD),
          Objects.requireNonNullElse(departures, learnedScan),
          Objects.requireNonNullElse(excursions, learnedScan));
    }

    /** Returns about the least heap, in bytes, that such a detector needs. */
    public long heapBytes() {
      return HeapEstimate.of(settings(), variables.size());
    }

    /**
     * Makes a detector.
     *
     * @throws IllegalArgumentException if a setting is out of range, the variables are fewer than k
     *     + 1 or not distinct, or they or the batch size do not suit the fitted baseline
     */
    public Detector build() {
      return recipe().build();
    }

    /**
     * Makes a detector that goes on where a {@linkplain Detector#save saved} one stopped, in this
     * release or an earlier one. If this builder has variables, rows come in those columns, as
     * after {@link Detector#columns}. The stream is read no further than the saved detector's end.
     *
     * @throws StoredDataException if the data is damaged, or was saved with other settings
     */
    public Detector restore(InputStream in) throws IOException {
      return recipe().restore(in);
    }

    /** Starts learning a {@link Baseline} for these variables and this batch size. */
    public Baseline.Fitter fitter() {
      return recipe().fitter();
    }

    private Recipe recipe() {
      return new Recipe(settings(), variables, baseline, workers, trace, progress);
    }
  }
}
