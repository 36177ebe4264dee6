package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.corrwatch.io.InputException;

/**
 * Replays the log of a Delta table, from its last whole checkpoint, to find the files that are
 * live.
 */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  private static final Pattern COMMIT = Pattern.compile("(\\d{20})\\.json");
  private static final Pattern CHECKPOINT =
      Pattern.compile("(\\d{20})\\.checkpoint(?:\\.\\d{10}\\.(\\d{10}))?\\.parquet");

  /** The features that change nothing here, or that are refused only where they are in use. */
  private static final Set<String> HARMLESS =
      Set.of(
          "timestampNtz",
          "deletionVectors",
          "columnMapping",
          "v2Checkpoint",
          "vacuumProtocolCheck",
          "typeWidening",
          "typeWidening-preview",
          "variantType",
          "variantType-preview");

  private final Path table;
  private final ReadLog log;
  private final Map<String, JsonTree> live = new TreeMap<>();
  private JsonTree protocol = JsonTree.EMPTY;
  private JsonTree metadata = JsonTree.EMPTY;

  private DeltaLog(Path table, ReadLog log) {
    this.table = table;
    this.log = log;
  }

  static List<FolderPart> liveParts(Path table, ReadLog log) throws IOException {
    DeltaLog delta = new DeltaLog(table, log);
    delta.replay();
    delta.checkFeatures();
    return delta.parts();
  }

  private void replay() throws IOException {
    TreeMap<BigInteger, Path> commits = new TreeMap<>();
    Map<String, List<Path>> pieces = new HashMap<>();
    BigInteger version = BigInteger.ONE.negate();
    List<Path> checkpoint = List.of();
    try (Stream<Path> files = Files.list(table.resolve(FOLDER))) {
      for (Path file : files.sorted().toList()) {
        Matcher commit = COMMIT.matcher(file.getFileName().toString());
        Matcher piece = CHECKPOINT.matcher(file.getFileName().toString());
        if (commit.matches()) {
          commits.put(new BigInteger(commit.group(1)), file);
        } else if (piece.matches()) {
          List<Path> found =
              pieces.computeIfAbsent(piece.group(1) + piece.group(2), unused -> new ArrayList<>());
          found.add(file);
          if (found.size() == (piece.group(2) == null ? 1 : Long.parseLong(piece.group(2)))) {
            version = new BigInteger(piece.group(1));
            checkpoint = found;
          }
        }
      }
    }
    for (Path piece : checkpoint) {
      readCheckpoint(piece);
    }
    for (Map.Entry<BigInteger, Path> commit : commits.tailMap(version, false).entrySet()) {
      version = version.add(BigInteger.ONE);
      if (!commit.getKey().equals(version)) {
        throw unread("a log that lacks version " + version + " or has a checkpoint of version 2");
      }
      readCommit(commit.getValue());
    }
  }

  /** The actions of a commit have no order, and a file may be removed and added again in one. */
  private void readCommit(Path file) throws IOException {
    List<JsonTree> actions = new ArrayList<>();
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      for (String line; (line = lines.readLine()) != null; ) {
        actions.add(JsonTree.parse(line));
      }
    } catch (JsonProcessingException | CharacterCodingException e) {
      throw log.damaged("Delta log", e);
    }
    actions.forEach(action -> live.remove(action.get("remove").get("path").text()));
    for (JsonTree action : actions) {
      apply(action);
    }
  }

  private void readCheckpoint(Path file) throws IOException {
    try (ParquetFileReader reader = ParquetFooter.open(file, log)) {
      MessageType schema = reader.getFileMetaData().getSchema();
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        RecordReader<Group> records =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long row = 0; row < pages.getRowCount(); row++) {
          apply(tree(records.read()));
        }
      }
    } catch (RuntimeException e) {
      throw log.damaged("Delta checkpoint", e);
    }
  }

  /** Gives a row of a checkpoint the form that its action has in JSON. */
  private static JsonTree tree(Group group) {
    GroupType type = group.getType();
    Map<String, JsonTree> fields = new LinkedHashMap<>();
    List<JsonTree> items = new ArrayList<>();
    for (int i = 0; i < type.getFieldCount(); i++) {
      Type field = type.getType(i);
      for (int k = 0;
          k < group.getFieldRepetitionCount(i) && !field.getName().startsWith("stats");
          k++) {
        JsonTree value =
            field.isPrimitive()
                ? new JsonTree(group.getValueToString(i, k), Map.of(), List.of())
                : tree(group.getGroup(i, k));
        if (!field.isRepetition(Type.Repetition.REPEATED)) {
          fields.put(field.getName(), value);
        } else if (value.fields().containsKey("key")) {
          fields.put(value.get("key").text(), value.get("value"));
        } else {
          items.addAll(field.isPrimitive() ? List.of(value) : value.fields().values());
        }
      }
    }
    return new JsonTree("", fields, items);
  }

  private void apply(JsonTree action) throws InputException {
    if (!action.get("sidecar").get("path").text().isEmpty()) {
      throw unread("checkpoints with sidecar files");
    }
    JsonTree add = action.get("add");
    if (!add.get("path").text().isEmpty()) {
      Map<String, JsonTree> kept = new HashMap<>(add.fields());
      kept.remove("stats");
      live.put(add.get("path").text(), new JsonTree("", kept, List.of()));
    }
    protocol = action.get("protocol").fields().isEmpty() ? protocol : action.get("protocol");
    metadata = action.get("metaData").fields().isEmpty() ? metadata : action.get("metaData");
  }

  private void checkFeatures() throws InputException {
    String version = protocol.get("minReaderVersion").text();
    if (!version.matches("[123]?")) {
      throw unread("version " + CellRow.quote(version) + " of the protocol");
    }
    for (JsonTree feature : protocol.get("readerFeatures").items()) {
      if (!HARMLESS.contains(feature.text())) {
        throw unread("the feature " + CellRow.quote(feature.text()));
      }
    }
    if (!metadata.get("configuration").get("delta.columnMapping.mode").text().matches("(none)?")) {
      throw unread("column mapping (columnMapping)");
    }
  }

  private List<FolderPart> parts() throws InputException {
    List<FolderPart> parts = new ArrayList<>();
    for (Map.Entry<String, JsonTree> add : live.entrySet()) {
      if (!add.getValue().get("deletionVector").get("storageType").text().isEmpty()) {
        throw unread("deletion vectors (deletionVectors)");
      }
      String place = FolderPart.decode(add.getKey());
      if (add.getKey().matches("\\w+:/.*|/.*")
          || place.indexOf('\0') >= 0
          || !table
              .resolve(place)
              .toAbsolutePath()
              .normalize()
              .startsWith(table.toAbsolutePath().normalize())) {
        throw unread("files outside its folder");
      }
      Map<String, String> partitions = new LinkedHashMap<>();
      for (JsonTree column : metadata.get("partitionColumns").items()) {
        partitions.put(
            column.text(), add.getValue().get("partitionValues").get(column.text()).text());
      }
      parts.add(new FolderPart(table.resolve(place), partitions));
    }
    if (parts.isEmpty()) {
      throw log.refuse("this Delta table has no rows: its log lists no live file.");
    }
    return parts;
  }

  private InputException unread(String feature) {
    return log.refuse(
        "this Delta table has " + feature + ", which cannot be read. Export it as plain Parquet.");
  }
}
