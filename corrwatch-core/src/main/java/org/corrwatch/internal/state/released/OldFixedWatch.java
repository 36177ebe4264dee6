package org.corrwatch.internal.state.released;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.Fields;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** The paper's rules and the scan of independent variables, and the learned scan of version 1. */
final class OldFixedWatch {
  /** More independent variables were scanned by their candidates. */
  private static final int MOST_SCANNED = 10_000;

  private record Link(int a, int b, double before, double after) {}

  private final OldDetector old;
  private final StoredInput in;
  private final boolean scan;

  private OldFixedWatch(OldDetector old) {
    this.old = old;
    in = old.in;
    scan = old.setting("method").equals("scan");
  }

  static void read(OldDetector old) throws IOException {
    new OldFixedWatch(old).read();
  }

  private void read() throws IOException {
    boolean independent = old.setting("baseline").equals("independent");
    Section paper = independent ? old.evidence.section("paper") : new Section();
    if (in.readBoolean()) {
      paper.keep("learned for good", true);
      Section pairs = independent ? paper.section("stand-in") : old.evidence.section("pairs");
      OldModel.read(old, pairs);
      if (!scan) {
        readRule(pairs.section("rule"), new Section());
      }
    } else {
      int p = paper.keep("variables", in.readCount(old.names.size()));
      if (scan) {
        readScan(paper.section("monitor"), p);
      } else {
        readRule(paper.section("monitor"), paper.section("monitor"));
      }
    }
    old.findings.alarms = in.readCount(Integer.MAX_VALUE);
    for (int left = in.readCount(old.names.size()); left > 0; left--) {
      old.findings.hold(readAlarm());
    }
    readChecks(paper.section("checks"));
    old.recent = Batches.read(in, old.n, old.names.size());
    for (int left = old.recent.size(); left > 0; left--) {
      in.readSet(old.names.size()); // the variables that cleared with each
    }
  }

  private void readScan(Section monitor, int p) throws IOException {
    monitor.keep("log units", in.readDoubles(p));
    if (p > MOST_SCANNED) {
      monitor.keep("seen", in.readLong());
    }
    for (int left = monitor.keep("batches", in.readCount(32)); left > 0; left--) {
      float[][] rows = new float[old.n][];
      for (int t = 0; t < rows.length; t++) {
        rows[t] = in.readFloats(p);
      }
      monitor.keep("rows", rows);
      monitor.keep("missing", in.readFloats(p));
      in.readFloats(old.n); // weights, which were all 1
    }
  }

  /** A rule's own bytes are as they were, but they had no length before them. */
  private void readRule(Section rule, Section extremes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    String method = old.setting("method");
    out.write(in.readBytes(method.equals("glr") ? 16 : method.equals("cusum") ? 24 : 32));
    int sides = Double.parseDouble(old.setting("epsilon")) < 1 ? 2 : 1;
    for (int side = 0; side < sides && method.equals("glr"); side++) {
      int starts = in.readCount(Integer.MAX_VALUE / 16);
      out.writeInt(starts);
      out.write(in.readBytes(16 * starts));
    }
    rule.keep("rule", bytes.toByteArray());
    for (int left = extremes.keep("batches", in.readCount(10_000)); left > 0; left--) {
      new Copier(in, extremes).doubles("v", "y");
      List<Link> links = readLinks();
      extremes.keep("a", links.stream().mapToInt(Link::a).toArray());
      extremes.keep("b", links.stream().mapToInt(Link::b).toArray());
      extremes.keep("r", links.stream().mapToDouble(Link::after).toArray());
    }
  }

  private List<Link> readLinks() throws IOException {
    int last = old.names.size() - 1;
    List<Link> links = new ArrayList<>();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      links.add(new Link(in.readCount(last), in.readCount(last), in.readDouble(), in.readDouble()));
    }
    return links;
  }

  private Fields readAlarm() throws IOException {
    List<String> names = old.names;
    Fields alarm =
        OldFindings.readHead(in, "alarm")
            .with("onset_time", in.readTime())
            .with("statistic", in.readDouble());
    long row = (Long) Objects.requireNonNull(alarm.get("row"));
    alarm = alarm.with("onset_row", row - (long) in.readInt() * old.n + 1).with("scale_rows", 1);
    int[] blamed = in.readInts(in.readCount(names.size()));
    List<Map<String, Object>> pairs = new ArrayList<>();
    for (Link it : readLinks()) {
      double[] figures = {it.before, it.after, it.before, it.before};
      pairs.add(OldFindings.pair(names.get(it.a), names.get(it.b), figures));
    }
    alarm = alarm.with("broad", in.readBoolean());
    in.readSet(names.size());
    double j = in.readDouble();
    in.skipNBytes(Double.BYTES + 1); // its way back, which starts again
    return alarm
        .with("variables", Arrays.stream(blamed).mapToObj(names::get).toList())
        .with("pairs", pairs)
        .with("j", Double.isNaN(j) ? null : j);
  }

  /** A run of still batches was stored as a negative number. */
  private void readChecks(Section checks) throws IOException {
    int[] runs = in.readInts(in.readCount(old.names.size()));
    checks.keep("silence", Arrays.stream(runs).map(run -> Math.max(0, -run)).toArray());
    checks.keep("longest silence", in.readInts(runs.length));
    checks.keep("told", in.readSet(old.names.size()));
    new Copier(in, checks).ints("pause", "batches", "columns");
    checks.keep("excess", in.readDoubles(3));
  }
}
