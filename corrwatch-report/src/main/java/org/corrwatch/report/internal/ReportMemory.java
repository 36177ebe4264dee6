package org.corrwatch.report.internal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.Finding;
import org.corrwatch.io.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * What a report hands on to that of the next run, so that an incident keeps its charts. The file is
 * gzip of {@link Fields}, each after its length: for each unit its totals, then events to take
 * again.
 */
final class ReportMemory {
  private static final String MAGIC = "Corrwatch charts";

  /** The share of the latest rows that is handed on, for the onsets that the next run finds. */
  private static final int SHARE_OF_ROWS = 10;

  private static final int MOST_ROWS = 4000;

  private record Row(long number, @Nullable Instant time, List<Double> values) {
    static Row of(KeptRow row) {
      return new Row(row.number(), row.time(), Arrays.stream(row.values()).boxed().toList());
    }

    KeptRow in(List<String> columns) {
      if (values.size() != columns.size()) {
        throw new IllegalArgumentException("a row does not suit its columns");
      }
      return new KeptRow(number, time, columns, values.stream().mapToDouble(x -> x).toArray());
    }
  }

  private record Totals(
      @Nullable String unit,
      RunRecord.@Nullable Moment first,
      RunRecord.@Nullable Moment last,
      long trainedUntil,
      long cells,
      long missing,
      long noticeCount,
      long rowsPerPoint,
      List<EvidenceTimeline.Point> points,
      List<String> columns,
      List<Row> rows) {}

  private record Plot(
      Excerpt.@Nullable Extent extent,
      List<Row> plotted,
      List<Row> pending,
      List<Double> implied) {}

  private record Count(int incident, int findings) {}

  /** By unit, or by null where there are none. */
  private final Map<@Nullable Object, List<Fields>> units = new HashMap<>();

  static void write(Path file, List<RunRecord> runs, Room room) throws IOException {
    AtomicFile.replacePrivately(
        file,
        channel -> {
          GZIPOutputStream zipped =
              new GZIPOutputStream(Channels.newOutputStream(channel), 1 << 16);
          DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zipped));
          out.writeUTF(MAGIC);
          for (RunRecord run : runs) {
            for (Fields part : parts(run, room)) {
              byte[] bytes = part.toBytes();
              out.writeInt(bytes.length);
              out.write(bytes);
            }
          }
          out.writeInt(0);
          out.flush();
          zipped.finish();
        });
  }

  private static List<Fields> parts(RunRecord run, Room room) {
    long last = run.last == null ? 0 : run.last.row();
    int wanted =
        Math.min(MOST_ROWS, room.cells() / SHARE_OF_ROWS / Math.max(1, run.columns.size()));
    KeptRow.Picker picker = new KeptRow.Picker(run.columns);
    List<Row> rows =
        run.history.between(last - wanted + 1, last).stream()
            .map(picker::pick)
            .map(Row::of)
            .toList();
    List<Fields> parts = new ArrayList<>();
    parts.add(
        Fields.of(
                new Totals(
                    run.unit,
                    run.first,
                    run.last,
                    run.trainedUntil,
                    run.cells,
                    run.missing,
                    run.noticeCount,
                    run.timeline.rowsPerPoint(),
                    run.timeline.points(),
                    run.columns,
                    rows))
            .with("type", "totals"));
    run.notices.forEach(notice -> parts.add(notice.fields()));

    for (IncidentLog.Entry entry : run.incidents.all()) {
      for (IncidentLog.Found found : entry.findings) {
        Excerpt excerpt = found.excerpt;
        parts.add(
            found
                .finding
                .fields()
                .with(
                    excerpt == null
                        ? Fields.NONE
                        : Fields.of(
                            new Plot(
                                excerpt.extent,
                                rows(excerpt.rows),
                                rows(excerpt.pending),
                                excerpt.implied))));
        if (found.ending != null) {
          parts.add(found.ending.fields());
        }
      }
      parts.add(entry.first().fields());
      parts.add(entry.latest().fields());
      parts.add(
          Fields.of(new Count(entry.latest().incident(), entry.findingCount))
              .with("type", "count"));
    }
    return parts;
  }

  private static List<Row> rows(List<KeptRow> rows) {
    return rows.stream().map(Row::of).toList();
  }

  /** Reads a file whole, so that one which is damaged leaves nothing behind. */
  static ReportMemory read(Path file) throws IOException {
    ReportMemory memory = new ReportMemory();
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file))))) {
      if (!in.readUTF().equals(MAGIC)) {
        throw new IOException("it holds no charts");
      }
      List<Fields> parts = new ArrayList<>();
      for (int length = in.readInt(); length > 0; length = in.readInt()) {
        Fields part = Fields.fromBytes(in.readNBytes(length));
        if ("totals".equals(part.get("type"))) {
          parts = new ArrayList<>();
          memory.units.put(part.get("unit"), parts);
        }
        parts.add(readable(part));
      }
      // Reading on to the end makes gzip check its sum.
      if (in.read() >= 0) {
        throw new IOException("it is damaged");
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged", e);
    }
    return memory;
  }

  /** Refuses a part that this release could not take, before any run has been given one. */
  private static Fields readable(Fields part) {
    switch (String.valueOf(part.get("type"))) {
      case "totals" -> part.as(Totals.class);
      case "count" -> part.as(Count.class);
      default -> Event.of(part);
    }
    return part;
  }

  /** Gives a run what was kept for its unit, unless its detector has not come that far. */
  void restore(RunRecord run) {
    List<Fields> parts = units.remove(run.unit);
    if (parts == null) {
      return;
    }
    Totals totals = parts.get(0).as(Totals.class);
    if (totals.last == null || totals.last.row() > run.resumedAt) {
      return;
    }
    run.first = totals.first;
    run.last = totals.last;
    run.trainedUntil = totals.trainedUntil;
    run.cells = totals.cells;
    run.missing = totals.missing;
    run.timeline.restore(totals.rowsPerPoint, totals.points);
    totals.rows.forEach(row -> run.remember(row.in(totals.columns)));
    parts.subList(1, parts.size()).forEach(part -> take(part, run));
    run.noticeCount = totals.noticeCount;
  }

  private static void take(Fields part, RunRecord run) {
    if (Objects.equals(part.get("type"), "count")) {
      Count count = part.as(Count.class);
      run.incidents.entry(count.incident).findingCount = count.findings;
      return;
    }
    Event event = Event.of(part);
    if (event instanceof Finding finding) {
      run.incidents.add(finding, excerpt(part.as(Plot.class)));
    } else {
      run.event(event);
    }
  }

  private static @Nullable Excerpt excerpt(Plot plot) {
    if (plot.extent == null) {
      return null;
    }
    Excerpt excerpt = new Excerpt(plot.extent);
    excerpt.implied.addAll(plot.implied);
    plot.plotted.forEach(row -> excerpt.rows.add(row.in(excerpt.extent.variables())));
    plot.pending.forEach(row -> excerpt.pending.add(row.in(excerpt.extent.variables())));
    return excerpt;
  }
}
