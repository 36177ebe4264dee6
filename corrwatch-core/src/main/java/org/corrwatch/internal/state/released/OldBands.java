package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.Fields;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** The default method of version 2, which maps field by field but for its held changes. */
final class OldBands {
  private static final int[] SCALES = {1, 4, 16};
  private static final int[] WINDOWS = {1, 2, 3, 4, 6, 8, 10, 13, 18, 24};
  private static final int REMEMBERED = 74;
  private static final List<String> STAGES = List.of("STUDIED", "RECORDED", "WATCHED");
  private static final List<String> ROLES = List.of("SAMPLE", "PARTNER", "SUSPECT");

  /** Up to so many variables were screened by a table, whose rows were filled up to a multiple. */
  private static final int MOST_TABULATED = 6000;

  private static final int PANEL = 32;

  private final OldDetector old;
  private final StoredInput in;

  private OldBands(OldDetector old) {
    this.old = old;
    in = old.in;
  }

  static void read(OldDetector old) throws IOException {
    new OldBands(old).read(old.evidence.section("pairs"));
  }

  private void read(Section pairs) throws IOException {
    readScan(pairs.section("scale 1"), old.evidence.section("surge"), true);
    for (int scale = 1; scale < SCALES.length; scale++) {
      Section coarse = pairs.section("scale " + SCALES[scale]);
      readMeans(coarse, SCALES[scale]);
      if (coarse.keep("scanning", in.readBoolean())) {
        readScan(coarse, new Section(), false);
      }
    }
    old.findings.alarms = in.readCount(Integer.MAX_VALUE);
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      readAlarm();
    }
    for (int left = in.readCount(100); left > 0; left--) {
      List<String> variables = in.readTexts(20);
      String sort = in.readBoolean() ? "tighter" : "looser";
      old.findings.visit(
          sort, variables, in.readDouble(), in.readLong(), in.readLong(), in.readDouble());
    }
    pairs.section("scale 1").section("moves").keep("pause", in.readInt());
  }

  private void readScan(Section scan, Section surge, boolean finest) throws IOException {
    Copier moves = new Copier(in, scan.section("moves"));
    moves.longs("batches").ints("next id").doubles("typical first", "typical second");
    Section variables = moves.to().section("variables");
    int usable = 0;
    for (int left = variables.keep("count", in.readCount(old.names.size())); left > 0; left--) {
      usable += readVariable(new Copier(in, variables), finest) ? 1 : 0;
    }
    moves.longs("trained");
    readPairs(scan.section("pairs"), usable);
    Copier broad = new Copier(in, scan.section("broad"));
    readBand(broad.section("level"));
    readBand(broad.section("strength"));
    int windows = (int) Arrays.stream(WINDOWS).filter(it -> (old.n - 1) * it >= 15).count();
    Section shifts = broad.section("shifts").longs("latest").to();
    shifts.keep("common", in.readFloats(windows * REMEMBERED));
    shifts.keep("tightening", in.readFloats(windows * REMEMBERED));
    broad.to().keep("panel", in.readInts(in.readCount(1 << 16)));
    readSurge(surge);
    new Copier(in, scan.section("chances")).doubles("links", "pairs");
  }

  /** Returns whether its pairs could be watched. */
  private boolean readVariable(Copier variable, boolean finest) throws IOException {
    Section to = variable.ints("id").to();
    String stage = to.keep("stage", STAGES.get(in.readInt()));
    variable.ints("age");
    int trained = in.readCount(Integer.MAX_VALUE / old.n);
    variable.floats("usual activity", "unrest").to().keep("echoes", in.readFloats(2));
    boolean drawn = to.keep("drawn", in.readBoolean());
    variable.ints("silence", "longest silence").flags("silence told");
    variable
        .section("filter")
        .flags("lively", "price like", "sparse", "faint")
        .doubles("first", "second", "last", "before last", "scale", "centre", "usual size")
        .doubles("slow scale", "swing", "batches", "last size", "jitter");
    readHistory(to.section("history"), REMEMBERED);
    if (to.keep("has training", trained > 0)) {
      readHistory(to.section("training"), trained);
    }
    if (to.keep("has lesson", in.readBoolean())) {
      int count = in.readCount(Integer.MAX_VALUE);
      variable
          .section("lesson")
          .ints("batches", "rows", "moves")
          .to()
          .keep("values", in.readDoubles(count));
    }
    return stage.equals("WATCHED") && !(finest && drawn);
  }

  private void readHistory(Section history, int batches) throws IOException {
    history.keep("moves", in.readFloats(batches * old.n));
    float[] activity = in.readFloats(batches);
    for (int batch = 0; batch < batches; batch++) {
      activity[batch] = Math.abs(activity[batch]); // its sign told of a batch that was faint
    }
    history.keep("activity", activity);
  }

  private void readPairs(Section pairs, int usable) throws IOException {
    IntStream.Builder a = IntStream.builder();
    IntStream.Builder b = IntStream.builder();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      a.add(in.readInt());
      b.add(in.readInt());
      pairs.keep("role", ROLES.get(in.readInt()));
      readBand(new Copier(in, pairs).longs("noticed").floats("usual"));
    }
    pairs.keep("a", a.build().toArray());
    pairs.keep("b", b.build().toArray());
    if (pairs.keep("screened", in.readBoolean()) && usable <= MOST_TABULATED) {
      for (int row = 0; row < usable; row++) {
        float[] usual = in.readFloats((row + PANEL - 1) / PANEL * PANEL);
        int[] cells = new int[(row + 15) / 16 * 16];
        Arrays.setAll(cells, j -> Math.round(usual[j] * 0x4000) * 0x10001); // usual and recent
        pairs.keep("cells", cells);
      }
    }
  }

  /** It is left unheld, for the open alarms to claim again. */
  private void readBand(Copier band) throws IOException {
    band.floats("mean", "low", "high", "spread", "count", "sure", "least spread")
        .longs("valid from")
        .floats("least", "most", "sum", "squares", "windows");
    band.to().keep("waiting", in.readFloats(15));
    in.readBoolean();
    in.readFloats(in.readInt() > 0 ? 2 : 0);
  }

  private void readSurge(Section surge) throws IOException {
    readBand(new Copier(in, new Section()));
    surge.keep("rows", in.readLong());
    int known = (int) Math.min(surge.keep("known", in.readLong()), 1500);
    surge.keep("recent", in.readDoubles(15));
    new Copier(in, surge).doubles("median", "deviation", "before", "high share");
    surge.keep("sizes", in.readFloats(known));
    surge.keep("shares", in.readFloats(known));
  }

  private void readMeans(Section coarse, int rows) throws IOException {
    int p = old.names.size();
    coarse.keep("asleep", in.readInt());
    int taken = in.readCount(rows - 1) * old.n;
    int width = coarse.section("means").keep("variables", in.readCount(p));
    coarse.keep("pending", taken % rows);
    coarse.keep("sums", in.readDoubles(width));
    coarse.keep(
        "counts",
        Arrays.stream(in.readInts(width)).mapToDouble(it -> (double) it / rows).toArray());
    double[][] means = new double[old.n][];
    for (int t = 0; t < means.length; t++) {
      means[t] = in.readDoubles(in.readCount(p));
    }
    coarse.keep("latest", Arrays.copyOf(means, taken / rows));
    List<double[][]> sample = Batches.read(in, old.n, p);
    Batches.write(coarse.section("sample"), sample, sample.size());
  }

  /** One that was relearned is left out, as its bands cover both states. */
  private void readAlarm() throws IOException {
    Fields alarm =
        OldFindings.readHead(in, "alarm")
            .with("onset_row", in.readLong())
            .with("onset_time", in.readTime());
    List<String> named = in.readTexts(20);
    List<Map<String, Object>> pairs = new ArrayList<>();
    for (int left = in.readCount(10); left > 0; left--) {
      pairs.add(OldFindings.pair(in.readText(), in.readText(), in.readDoubles(4)));
    }
    boolean broad = in.readBoolean();
    Fields overall = Fields.NONE;
    for (String name : List.of("mean_before", "mean_after", "strength_before", "strength_after")) {
      overall = broad ? overall.with(name, in.readDouble()) : overall;
    }
    alarm =
        alarm
            .with("variables", named)
            .with("pairs", pairs)
            .with("broad", broad)
            .with("overall", broad ? overall.asMap() : null)
            .with("statistic", in.readDouble())
            .with("scale_rows", in.readInt());
    List<String> joined =
        in.readTexts(Integer.MAX_VALUE).stream().filter(it -> !named.contains(it)).toList();
    long deadline = in.readLong();
    double period = in.readDouble();
    if (!in.readBoolean()) {
      old.findings.hold(alarm, joined, deadline, period);
    }
    in.readBoolean();
    for (int holds = in.readCount(Integer.MAX_VALUE); holds > 0; holds--) {
      in.skipNBytes(Integer.BYTES + 3 * Long.BYTES);
      in.skipNBytes(4L * in.readCount(Integer.MAX_VALUE)); // the bands that it claimed
      in.skipNBytes(16L * in.readCount(Integer.MAX_VALUE)); // and its witnesses
    }
  }
}
