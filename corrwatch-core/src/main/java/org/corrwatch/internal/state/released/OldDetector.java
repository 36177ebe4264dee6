package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrwatch.Fields;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;
import org.jspecify.annotations.Nullable;

/** A saved detector of version 1 or 2. */
public final class OldDetector {
  private static final int TRAINING = 0;
  private static final int FIXED = 1;
  private static final int BANDED = 2;
  private static final String FITTED = "a file with checksum ";

  final StoredInput in;
  final Section evidence;
  final OldFindings findings;

  /** The variables, and the rows in a batch. */
  final List<String> names;

  final int n;

  /** What the timeline says: the rows so far, the last one's time, and the seconds between two. */
  long rows;

  @Nullable Instant time;
  double step;

  /** Raw batches that end with the latest whole one. */
  List<double[][]> recent = List.of();

  private final Section detector = new Section();
  private final Section intake = detector.section("intake");
  private final Map<String, String> settings = new HashMap<>();

  private OldDetector(StoredInput in) throws IOException {
    this.in = in;
    evidence = detector.section("evidence");
    findings = new OldFindings();
    for (int left = in.readCount(1000); left > 0; left--) {
      settings.put(in.readText(), in.readText());
    }
    n = Objects.checkIndex(Integer.parseInt(setting("batch")), Batches.MOST_ROWS + 1);
    names = in.readTexts(Integer.MAX_VALUE);
    intake.section("columns").keep("variables", names);
    intake.section("columns").keep("names", in.readTexts(Integer.MAX_VALUE));
  }

  public static Section read(StoredInput in) throws IOException {
    return new OldDetector(in).read();
  }

  String setting(String name) {
    return Objects.requireNonNull(settings.get(name));
  }

  private Section read() throws IOException {
    readTimeline(intake.section("timeline"));
    List<double[]> unfinished = new ArrayList<>();
    while (unfinished.size() < rows % n) {
      unfinished.add(intake.keep("batch", in.readDoubles(names.size())));
    }
    detector.keep("started", in.readBoolean());
    readNotices();
    int stage = in.readByte();
    StoredInput.require(stage >= TRAINING && stage <= BANDED, "its stage is unknown");
    if (stage == FIXED) {
      OldFixedWatch.read(this);
    } else if (stage == BANDED) {
      OldBands.read(this);
    }
    if (stage == TRAINING || in.version() > 1) {
      readSchooling(detector.keep("training", stage == TRAINING));
    } else {
      detector.keep("training", false);
    }
    OldRows kept = new OldRows();
    if (in.version() > 1) {
      new Copier(in, intake).ints("skipped in batch", "fitted");
      readLives(intake.section("lives"));
    }
    boolean levels = in.version() > 1 && in.readBoolean();
    if (levels) {
      OldLevels.read(this, kept);
    } else {
      recent.stream().flatMap(Arrays::stream).forEach(row -> kept.add(row, null));
      unfinished.forEach(row -> kept.add(row, null));
    }
    kept.write(intake.section("rows"), names.size(), rows);
    findings.write(detector.section("episodes"));
    writeSettings(levels);
    return detector;
  }

  private void readTimeline(Section timeline) throws IOException {
    rows = timeline.keep("rows", in.readLong());
    StoredInput.require(rows >= 0, "a count is out of range");
    time = timeline.keepTime("time", in.readTime());
    step = timeline.keep("mean step", in.readDouble());
    timeline.keep("longest step", in.readDouble());
    for (int left = timeline.keep("batches", in.readInt()); left > 0; left--) {
      timeline.keepTime("beginning", in.readTime());
    }
  }

  /** Only news of columns could be waiting for the next row. */
  private void readNotices() throws IOException {
    List<String> messages = in.readTexts(Integer.MAX_VALUE);
    detector.keep("pending", messages.size());
    for (String message : messages) {
      Fields notice = Fields.NONE.with("type", "notice").with("row", rows).with("time", time);
      detector.keep("pending", notice.with("kind", "variables").with("message", message).toBytes());
    }
  }

  private void readSchooling(boolean training) throws IOException {
    Section schooling = training ? detector.section("schooling") : new Section();
    long offered = in.readLong();
    boolean whole = in.readLong() == 1;
    List<double[][]> sample = Batches.read(in, n, names.size());
    Batches.write(schooling, sample, offered);
    if (in.version() > 1) {
      new Copier(in, schooling).ints("busiest", "idle");
    }
    recent = whole && sample.size() > recent.size() ? sample : recent;
  }

  private void readLives(Section lives) throws IOException {
    long[] both = in.readLongs(2 * in.readCount(names.size()));
    lives.keep("came", IntStream.range(0, both.length / 2).mapToLong(j -> both[2 * j]).toArray());
    lives.keep(
        "seen", IntStream.range(0, both.length / 2).mapToLong(j -> both[2 * j + 1]).toArray());
    lives.keep("gone", in.readTexts(Integer.MAX_VALUE));
    lives.keep("fresh", in.readTexts(Integer.MAX_VALUE));
    new Copier(in, lives).longs("last change", "last told");
  }

  /** What could change from run to run was not stored, and is taken to have been the default. */
  private void writeSettings(boolean levels) {
    String baseline = setting("baseline");
    boolean fitted = baseline.startsWith(FITTED);
    boolean banded = setting("method").equals("scan") && !baseline.equals("independent");
    boolean departures = levels || (banded && in.version() == 1);
    Fields fields =
        Fields.NONE
            .with("batch_size", n)
            .with("k", Integer.valueOf(setting("k")))
            .with("arl", 1000.0)
            .with("method", setting("method"))
            .with("epsilon", Double.valueOf(setting("epsilon")))
            .with("j1", Double.valueOf(setting("j1")))
            .with("window", Integer.valueOf(setting("window")))
            .with("baseline", fitted ? "fitted" : baseline)
            .with("training_rows", Integer.valueOf(setting("train")))
            .with("after_alarm", setting("after-alarm"))
            .with("relearn_after", Integer.valueOf(setting("relearn-after")))
            .with("adapt", banded && setting("after-alarm").equals("hold"))
            .with("departures", departures)
            .with("excursions", departures);
    detector.keep("settings", fields.toBytes());
    detector.keep(
        "baseline", fitted ? Integer.parseUnsignedInt(baseline.substring(FITTED.length()), 16) : 0);
  }
}
