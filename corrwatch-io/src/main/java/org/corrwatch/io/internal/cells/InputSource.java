package org.corrwatch.io.internal.cells;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file or a pipe, whose format is told from its first bytes and never from its name. */
public final class InputSource implements Closeable {
  private static final String NUMPY = "\223NUMPY";
  private static final String PARQUET = "PAR1";
  private static final String ENCRYPTED_PARQUET = "PARE";
  private static final String ZIP = "PK\3\4";

  private final ReadOptions options;
  private final ReadLog log;
  private @Nullable Path file;
  private final List<Path> temporaries = new ArrayList<>();
  private @Nullable Closeable open;
  private @Nullable CellRows rows;
  private @Nullable NpyArray array;
  private List<String> keys = List.of();
  private final List<Closeable> dependants = new ArrayList<>();

  /** Makes a source that is yet to be opened, and is to be closed even if that fails. */
  public InputSource(ReadOptions options, ReadLog log) {
    this.options = options;
    this.log = log;
  }

  /** Opens a file, a named pipe or a folder of parts. */
  public void open(Path path) throws IOException {
    if (!Files.isReadable(path)) {
      throw log.refuse(
          Files.exists(path)
              ? "you may not read it. Check its permissions."
              : "there is no such file. Check the path.");
    }
    if (Files.isDirectory(path)) {
      file = path;
      use(new FolderRows(path, options, log));
    } else if (Files.isRegularFile(path)) {
      file = path;
      start(new ByteFeed(Files.newInputStream(path), Files.size(path), log), path);
    } else {
      open(new FileInputStream(path.toFile()));
    }
  }

  /** Opens a stream. */
  public void open(InputStream in) throws IOException {
    start(new ByteFeed(in, -1, log), null);
  }

  /** Returns the array, if the source is one. */
  public @Nullable NpyArray array() {
    return array;
  }

  /** Returns the rows of a source that is no array. */
  public CellRows rows() {
    return Objects.requireNonNull(rows);
  }

  /** Returns whether {@link #again} can be had, which for a pipe it cannot. */
  public boolean isRepeatable() {
    return file != null;
  }

  /** Opens the source a second time, to look ahead, with a log of its own. */
  public InputSource again() throws IOException {
    InputSource copy = new InputSource(options, new ReadLog(log.name()));
    copy.keys = keys;
    try {
      copy.open(Objects.requireNonNull(file));
    } catch (IOException e) {
      copy.close();
      throw e;
    }
    return copy;
  }

  /**
   * Chooses the reader. {@code whole} is the file that holds just the feed's bytes, if one does.
   */
  private void start(ByteFeed feed, @Nullable Path whole) throws IOException {
    open = feed;
    Path path = whole;
    if (feed.head().startsWith("\37\213")) {
      feed.gunzip();
      log.describe("compression", "gzip");
      path = null;
    }
    String head = feed.head();
    if (head.startsWith(ENCRYPTED_PARQUET) && !isText(head)) {
      throw ParquetFooter.encrypted(log);
    }
    if (!head.startsWith(NUMPY) && !head.startsWith(ZIP) && !isParquet(head)) {
      text(feed);
      return;
    }
    path = path != null ? path : spool(feed);
    feed.close();
    if (head.startsWith(NUMPY)) {
      array = new NpyArray(path, log.name());
    } else if (isParquet(head)) {
      use(new ParquetRows(path, options.workers, log));
    } else {
      zip(path);
    }
  }

  /** A header may begin with a column named PAR1; a Parquet file goes on in binary. */
  private static boolean isParquet(String head) {
    return head.startsWith(PARQUET)
        && (head.length() == 4 || head.charAt(4) == 0x15 || !isText(head));
  }

  private void zip(Path path) throws IOException {
    String entry = Archives.onlyEntry(path, log);
    if (entry == null) {
      Path workbook = path;
      if (Archives.mend(path, null, log)) {
        workbook = temporaryFile();
        Archives.mend(path, workbook, log);
      }
      use(SheetRows.open(workbook, options, log));
      return;
    }
    ByteFeed feed = new ByteFeed(Files.newInputStream(path), Files.size(path), log);
    open = feed;
    feed.unzip(entry);
    log.describe("compression", "zip");
    if (feed.head().startsWith(NUMPY) && temporaries.isEmpty()) {
      array = new NpyArray(spool(feed), log.name());
    } else {
      text(feed);
    }
  }

  /** Copies a binary format, which is not read from start to end, into a temporary file. */
  private Path spool(ByteFeed feed) throws IOException {
    Path copy = temporaryFile();
    try (OutputStream out = Files.newOutputStream(copy)) {
      feed.transferTo(out);
    }
    return copy;
  }

  /** Makes a file that stands for the input from now on. */
  private Path temporaryFile() throws IOException {
    Path copy = Files.createTempFile("corrwatch-", ".input");
    copy.toFile().deleteOnExit();
    temporaries.add(copy);
    file = copy;
    return copy;
  }

  private void text(ByteFeed feed) throws IOException {
    Charset charset = feed.decode(options.encoding);
    String head = feed.head();
    String start = head.substring(0, Math.min(head.length(), 4096)).stripLeading();
    if (start.startsWith("<!") || start.startsWith("<?xml") || start.startsWith("<html")) {
      throw log.refuse("this is a web page or XML, not a table. Export it as CSV.");
    }
    if (!isText(head)) {
      throw log.refuse(binary(head));
    }
    if (!isJson(start)) {
      use(new TextRows(new Lines(feed, charset, options, log), options, log));
    } else if (Pattern.compile(
            "^\\{.*(\"resultType\"|\"errorType\"|\"result\"\\s*:\\s*\\[)", Pattern.DOTALL)
        .matcher(start)
        .find()) {
      use(new ReplyRows(feed, log));
    } else {
      if (file != null && keys.isEmpty()) {
        try (JsonRows whole = new JsonRows(feed, charset, keys, options, new ReadLog(log.name()))) {
          keys = whole.allKeys();
        }
        if (keys.isEmpty()) {
          throw log.refuse("it has no rows. A table of at least 2 variables is needed.");
        }
        open(file);
      } else {
        use(new JsonRows(feed, charset, keys, options, log));
      }
    }
  }

  private static boolean isJson(String start) {
    return (start.startsWith("{") || start.startsWith("[") || start.startsWith("//"))
        && Pattern.compile("(//.*\\s+){0,20}(\\{\\s*[\"}]|\\[\\s*[\\[\\]{]|\\[[-\\d][^]]*,)")
            .matcher(start)
            .lookingAt();
  }

  /** A run of NULs is what a crash leaves in a text; single ones are a sign of something else. */
  private static boolean isText(String head) {
    String text = head.substring(0, Math.min(head.length(), 4096)).replace("\0".repeat(8), "");
    int controls = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      controls += c < ' ' && !Character.isWhitespace(c) && c != 0x1a ? 1 : 0;
    }
    return controls <= text.length() / 50 + (text.contains("\n") ? 7 : 0);
  }

  private static String binary(String head) {
    Map<String, String> known =
        Map.of(
            "\320\317\21\340",
            "an old .xls or a workbook with a password. Save it as .xlsx with none.",
            "\211HDF",
            "an HDF5 file. Save the table as Parquet, CSV or .npy.",
            "ORC",
            "an ORC file. Save it as Parquet.",
            "Obj\1",
            "an Avro file. Save it as Parquet.",
            "ARROW1",
            "an Arrow or Feather file. Save it as Parquet.",
            "SQLite format",
            "an SQLite database. Export the table as CSV.",
            "(\265/\375",
            "compressed with Zstandard. Pipe it through zstd -dc.",
            "\3757zXZ",
            "compressed with xz. Pipe it through xz -dc.",
            "BZh",
            "compressed with bzip2. Pipe it through bzip2 -dc.");
    for (Map.Entry<String, String> format : known.entrySet()) {
      if (head.startsWith(format.getKey())) {
        return "this is " + format.getValue();
      }
    }
    return "this is not a table. Pass CSV or other text, .xlsx, Parquet, .npy, JSON Lines or a"
        + " Prometheus reply. For UTF-16 with no byte-order mark, set --encoding UTF-16LE.";
  }

  private void use(CellRows reader) throws IOException {
    rows = reader;
    open = reader;
    log.describe("format", reader.format());
    if (options.sheet != null && !(reader instanceof SheetRows)) {
      throw log.refuse(
          "this is no workbook, so drop --sheet. To choose among tables, use --table.");
    }
  }

  /** Has something that was made from the source closed with it. */
  public void closeWith(Closeable dependant) {
    dependants.add(dependant);
  }

  @Override
  public void close() throws IOException {
    for (Closeable dependant : dependants) {
      dependant.close();
    }
    if (open != null) {
      open.close();
    }
    // Windows cannot delete a mapped file; it goes on exit.
    for (Path temporary : array == null ? temporaries : List.<Path>of()) {
      Files.deleteIfExists(temporary);
    }
  }
}
