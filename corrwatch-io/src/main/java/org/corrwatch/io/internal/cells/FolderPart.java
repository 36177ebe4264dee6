package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One file of a folder that is a table.
 *
 * @param partitions the columns whose value is the same in all its rows, and is kept outside it
 */
record FolderPart(Path file, Map<String, String> partitions) {
  private static final String STREAM_LOG = "_spark_metadata";

  /** What Spark, Dask, DuckDB, Arrow and Hive call their parts. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(part|data|chunk)[-_.]?\\d.*|\\d+(_\\d+)?(\\..*)?|[-\\da-f]{32,}.*");

  /** Returns the parts of a folder: those that a log in it or above it lists, or else all. */
  static List<FolderPart> list(Path folder, ReadLog log) throws IOException {
    for (Path root = folder; root != null; root = root.getParent()) {
      boolean delta = Files.isDirectory(root.resolve(DeltaLog.FOLDER));
      if (delta || Files.isDirectory(root.resolve(STREAM_LOG))) {
        List<FolderPart> live =
            new ArrayList<>(
                delta ? DeltaLog.liveParts(root, log) : parts(root, committed(root, log)));
        live.removeIf(part -> !part.file.startsWith(folder));
        if (live.isEmpty()) {
          throw log.refuse("this folder has no rows: the table's log lists no live file in it.");
        }
        for (Path level = folder;
            !level.equals(root);
            level = Objects.requireNonNull(level.getParent())) {
          String fixed = decode(level.getFileName().toString().split("=", 2)[0]);
          live.forEach(part -> part.partitions.remove(fixed));
        }
        return live;
      }
      if (Files.isDirectory(root.resolve(".hoodie")) || isIceberg(root.resolve("metadata"))) {
        throw log.refuse(
            "this is an Iceberg or Hudi table, whose list of live files is not read. Export it as Parquet.");
      }
    }
    List<Path> files = files(folder);
    List<Path> chosen = new ArrayList<>();
    for (Path file : files) {
      if (isParquet(file)) {
        chosen.add(file);
      }
    }
    if (chosen.isEmpty() && files.stream().allMatch(FolderPart::isNumbered)) {
      chosen = files;
    }
    if (chosen.isEmpty()) {
      throw log.refuse(
          "this is a folder with no Parquet parts or numbered parts in it. Pass a file.");
    }
    if (chosen.size() < files.size()) {
      files.removeAll(new HashSet<>(chosen));
      log.notice(
          "Files that are not Parquet are left out: %s.",
          ReadLog.some(files.stream().map(file -> folder.relativize(file).toString()).toList()));
    }
    return parts(folder, chosen);
  }

  /** Returns the files that a Spark stream has committed. Its log has the paths of where it ran. */
  private static List<Path> committed(Path root, ReadLog log) throws IOException {
    Set<String> names = new HashSet<>();
    try (Stream<Path> batches = Files.list(root.resolve(STREAM_LOG))) {
      for (Path batch :
          batches
              .filter(file -> file.getFileName().toString().matches("\\d+(\\.compact)?"))
              .toList()) {
        for (String line : Files.readAllLines(batch)) {
          names.add(
              line.startsWith("v")
                  ? ""
                  : decode(DeltaLog.JSON.readTree(line).path("path").asText())
                      .replaceFirst(".*/", ""));
        }
      }
    } catch (JsonProcessingException | CharacterCodingException e) {
      throw log.damaged("Spark stream's log", e);
    }
    return files(root).stream()
        .filter(file -> names.contains(file.getFileName().toString()))
        .toList();
  }

  private static List<FolderPart> parts(Path folder, List<Path> files) {
    Map<String, FolderPart> parts = new TreeMap<>();
    boolean named =
        files.size() > 1
            && files.stream().noneMatch(FolderPart::isNumbered)
            && files.stream().map(file -> file.getFileName()).distinct().count() > 1;
    for (Path file : files) {
      Path place = folder.relativize(file);
      Map<String, String> partitions = new LinkedHashMap<>();
      StringJoiner rest = new StringJoiner("/");
      for (int i = 0; i < place.getNameCount() - 1; i++) {
        String[] pair = place.getName(i).toString().split("=", 2);
        if (pair.length == 2) {
          partitions.put(
              decode(pair[0]), pair[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : decode(pair[1]));
        } else {
          rest.add(pair[0]);
        }
      }
      if (named) {
        rest.add(file.getFileName().toString().replaceFirst("(\\.\\p{Alpha}+)+$", ""));
      }
      if (rest.length() > 0) { // each file or folder may be a series
        partitions.put("file", rest.toString());
      }
      parts.put(sortKey(place.toString()), new FolderPart(file, partitions));
    }
    return new ArrayList<>(parts.values());
  }

  /** Pads every number, so that part 10 follows part 9. */
  private static String sortKey(String name) {
    return Pattern.compile("\\d+")
            .matcher(name)
            .replaceAll(
                digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group())
        + '\0'
        + name;
  }

  /** Undoes percent escapes; a plus stands for itself. */
  static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  /** Leaves out empty files, and what the writer or a run of ours keeps beside the parts. */
  private static List<Path> files(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path path : listed.sorted().toList()) {
        if (path.getFileName()
            .toString()
            .matches("\\..*|_[^=]*|.*\\.(html?|lock|partial|charts)")) {
          continue;
        }
        if (Files.isDirectory(path) && !Files.isSymbolicLink(path)) {
          files.addAll(files(path));
        } else if (Files.isRegularFile(path) && !head(path).matches("|CWRUN")) {
          files.add(path);
        }
      }
    }
    return files;
  }

  private static boolean isNumbered(Path file) {
    return NUMBERED.matcher(file.getFileName().toString()).matches();
  }

  private static boolean isParquet(Path file) throws IOException {
    return file.toString().endsWith(".parquet") || head(file).equals("PAR1\25");
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(5), StandardCharsets.ISO_8859_1);
    }
  }

  private static boolean isIceberg(Path metadata) throws IOException {
    try (Stream<Path> files = Files.isDirectory(metadata) ? Files.list(metadata) : Stream.empty()) {
      return files.anyMatch(file -> file.toString().endsWith(".metadata.json"));
    }
  }
}
