package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final int MAX_DEPTH = 12;

  /** What Spark, Dask, DuckDB, Arrow and Hive call their parts. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(part|data|chunk)[-_.]?\\d.*|\\d+(_\\d+)?(\\..*)?|[-\\da-f]{32,}.*");

  /** Returns the parts of a folder, in the order of their names with numbers by their size. */
  static List<FolderPart> list(Path folder, ReadLog log) throws IOException {
    if (Files.isDirectory(folder.resolve(DeltaLog.FOLDER))) {
      return DeltaLog.liveParts(folder, log);
    }
    if (Files.isDirectory(folder.resolve(".hoodie")) || isIceberg(folder.resolve("metadata"))) {
      throw log.refuse(
          "this is an Iceberg or Hudi table, whose list of live files is not read. Export it as Parquet.");
    }
    List<Path> files = new ArrayList<>();
    collect(folder, files, 0);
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
          "Files that are not Parquet are left out: "
              + ReadLog.some(
                  files.stream().map(file -> folder.relativize(file).toString()).toList())
              + ".");
    }
    return parts(folder, chosen);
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

  /**
   * Names that begin with a point or an underscore are the writer's own, and empty files hold no
   * row.
   */
  private static void collect(Path folder, List<Path> files, int depth) throws IOException {
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path path : listed.sorted().toList()) {
        String name = path.getFileName().toString();
        if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
          continue;
        }
        if (Files.isDirectory(path) && depth < MAX_DEPTH && !Files.isSymbolicLink(path)) {
          collect(path, files, depth + 1);
        } else if (Files.isRegularFile(path) && Files.size(path) > 0) {
          files.add(path);
        }
      }
    }
  }

  private static boolean isNumbered(Path file) {
    return NUMBERED.matcher(file.getFileName().toString()).matches();
  }

  private static boolean isParquet(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return file.toString().endsWith(".parquet")
          || new String(in.readNBytes(5), StandardCharsets.ISO_8859_1).equals("PAR1\25");
    }
  }

  private static boolean isIceberg(Path metadata) throws IOException {
    try (Stream<Path> files = Files.isDirectory(metadata) ? Files.list(metadata) : Stream.empty()) {
      return files.anyMatch(file -> file.toString().endsWith(".metadata.json"));
    }
  }
}
