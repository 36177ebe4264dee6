package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.corrwatch.io.internal.spelling.CellKind;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a folder as one table. Columns are matched by name, so a part may lack some, and the
 * partitions' values are columns too.
 */
final class FolderRows implements CellRows {
  private final Path folder;
  private final List<FolderPart> parts;
  private final ReadOptions options;
  private final ReadLog log;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet index = new BitSet();
  private String format = "";
  private @Nullable InputSource source;
  private @Nullable CellRow first;
  private int part = -1;

  /** The table's column for each of the current part's. */
  private int[] places = {};

  private Object[] partitionCells = {};
  private long line;

  FolderRows(Path folder, ReadOptions options, ReadLog log) throws IOException {
    this.folder = folder.toRealPath();
    this.parts = FolderPart.list(this.folder, log);
    this.options = options;
    this.log = log;
    Set<String> notices = new LinkedHashSet<>();
    try {
      for (FolderPart each : parts) {
        notices.addAll(open(each).takeNotices());
      }
    } finally {
      close();
    }
    notices.forEach(log::notice);
    for (FolderPart each : parts) {
      for (String name : each.partitions().keySet()) {
        if (!columns.containsKey(name)) {
          index.set(place(name, name));
        }
      }
    }
  }

  /** Opens a part and matches its columns. Text has its names, if any, in its first line. */
  private ReadLog open(FolderPart next) throws IOException {
    close();
    ReadLog own = new ReadLog(log.name() + ", in " + folder.relativize(next.file()));
    InputSource opened = new InputSource(options, own);
    source = opened;
    opened.open(next.file());
    if (opened.array() != null) {
      throw own.refuse("arrays cannot be parts of a folder. Pass one file.");
    }
    CellRows rows = opened.rows();
    format = rows.format();
    List<String> given = rows.names();
    first = given == null ? rows.next() : null;
    given = given != null ? given : header();
    places = new int[given.size()];
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < places.length; i++) {
      String name = given.get(i);
      places[i] = place(name.isEmpty() || !seen.add(name) ? "\0" + i : name, name);
      index.set(places[i], rows.indexColumns().get(i));
    }
    return own;
  }

  private List<String> header() {
    CellRow top = first;
    List<String> cells = new ArrayList<>();
    boolean named = true;
    for (int i = 0; top != null && i < top.size(); i++) {
      cells.add(top.text(i));
      named &= !CellKind.of(top.cell(i)).isValue();
    }
    first = named ? null : top;
    return named ? cells : Collections.nCopies(cells.size(), "");
  }

  private int place(String key, String name) {
    Integer known = columns.putIfAbsent(key, names.size());
    if (known == null) {
      names.add(name);
    }
    return known == null ? names.size() - 1 : known;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    while (true) {
      CellRow row = source == null ? null : first != null ? first : source.rows().next();
      first = null;
      if (row != null
          && row.size() != places.length
          && row.extent() > 0
          && Objects.requireNonNull(source).rows().separator() != 0) {
        throw log.refuse(
            "line %s of %s has %s cells, but its first has %s. Mend it.",
            row.line(), folder.relativize(parts.get(part).file()), row.size(), places.length);
      }
      if (row != null && (row.size() > 1 || row.extent() > 0)) {
        Object[] cells = partitionCells.clone();
        for (int i = 0; i < places.length; i++) {
          cells[places[i]] = row.cell(i);
        }
        return CellRow.of(++line, cells);
      }
      if (row == null && part + 1 == parts.size()) {
        return null;
      }
      if (row == null) {
        open(parts.get(++part));
        partitionCells = new Object[names.size()];
        parts
            .get(part)
            .partitions()
            .forEach((name, value) -> partitionCells[place(name, name)] = value);
      }
    }
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public BitSet indexColumns() {
    return index;
  }

  @Override
  public boolean isScattered() {
    return parts.size() > 1;
  }

  @Override
  public String format() {
    boolean delta = Files.isDirectory(folder.resolve(DeltaLog.FOLDER));
    return (delta ? "a Delta table of " : "")
        + format
        + (parts.size() == 1 ? "" : " in " + parts.size() + " parts");
  }

  @Override
  public double progress() {
    double within = source == null ? 0 : source.rows().progress();
    return (Math.max(part, 0) + (Double.isNaN(within) ? 0 : within)) / parts.size();
  }

  @Override
  public void close() throws IOException {
    InputSource open = source;
    source = null;
    if (open != null) {
      open.close();
    }
  }
}
