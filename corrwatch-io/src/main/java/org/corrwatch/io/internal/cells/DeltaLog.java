package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.corrwatch.io.InputException;

/**
 * Replays the log of a Delta table, from its last whole checkpoint, to find the files that are
 * live.
 */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  static final ObjectMapper JSON = new ObjectMapper();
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
  private final Map<String, JsonNode> live = new TreeMap<>();
  private JsonNode protocol = MissingNode.getInstance();
  private JsonNode metadata = MissingNode.getInstance();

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
    List<JsonNode> actions = new ArrayList<>();
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      for (String line; (line = lines.readLine()) != null; ) {
        actions.add(JSON.readTree(line));
      }
    } catch (JsonProcessingException | CharacterCodingException e) {
      throw log.damaged("Delta log", e);
    }
    actions.forEach(action -> live.remove(action.path("remove").path("path").asText("")));
    for (JsonNode action : actions) {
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

  /** Gives a row of a checkpoint the form that its action has in JSON, with a list as an object. */
  private static JsonNode tree(Group group) {
    ObjectNode fields = JSON.createObjectNode();
    for (int i = 0; i < group.getType().getFieldCount(); i++) {
      Type field = group.getType().getType(i);
      for (int k = 0; k < group.getFieldRepetitionCount(i); k++) {
        JsonNode value =
            field.isPrimitive()
                ? fields.textNode(group.getValueToString(i, k))
                : tree(group.getGroup(i, k));
        if (!field.isRepetition(Type.Repetition.REPEATED)) {
          fields.set(field.getName(), value);
        } else if (value.has("key")) {
          fields.set(value.path("key").asText(), value.path("value"));
        } else {
          fields.set(Integer.toString(k), value.isEmpty() ? value : value.iterator().next());
        }
      }
    }
    return fields;
  }

  private void apply(JsonNode action) throws InputException {
    if (!action.path("sidecar").path("path").asText("").isEmpty()) {
      throw unread("checkpoints with sidecar files");
    }
    if (action.path("add") instanceof ObjectNode add) {
      live.put(add.path("path").asText(), add.retain("deletionVector", "partitionValues"));
    }
    protocol = action.path("protocol").isEmpty() ? protocol : action.path("protocol");
    metadata = action.path("metaData").isEmpty() ? metadata : action.path("metaData");
  }

  private void checkFeatures() throws InputException {
    String version = protocol.path("minReaderVersion").asText("");
    if (!version.matches("[123]?")) {
      throw unread("version " + CellRow.quote(version) + " of the protocol");
    }
    for (JsonNode feature : protocol.path("readerFeatures")) {
      if (!HARMLESS.contains(feature.asText(""))) {
        throw unread("the feature " + CellRow.quote(feature.asText("")));
      }
    }
    if (!metadata
        .path("configuration")
        .path("delta.columnMapping.mode")
        .asText("")
        .matches("(none)?")) {
      throw unread("column mapping (columnMapping)");
    }
  }

  private List<FolderPart> parts() throws InputException {
    List<FolderPart> parts = new ArrayList<>();
    for (Map.Entry<String, JsonNode> add : live.entrySet()) {
      if (!add.getValue().path("deletionVector").path("storageType").asText("").isEmpty()) {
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
      for (JsonNode column : metadata.path("partitionColumns")) {
        partitions.put(
            column.asText(""),
            add.getValue().path("partitionValues").path(column.asText("")).asText(""));
      }
      parts.add(new FolderPart(table.resolve(place), partitions));
    }

    return parts;
  }

  private InputException unread(String feature) {
    return log.refuse(
        "this Delta table has " + feature + ", which cannot be read. Export it as plain Parquet.");
  }
}
