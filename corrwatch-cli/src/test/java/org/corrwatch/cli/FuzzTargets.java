package org.corrwatch.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32C;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.StoredDataException;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/**
 * What {@code corrwatch-cli/fuzz} gives to Jazzer. Each target must read its bytes or refuse them;
 * any other exception is a finding.
 */
public final class FuzzTargets {
  private static final List<String> NAMES = List.of("a", "b", "c", "d");
  private static final int ROWS = 535;

  private static byte[] baseline = {};
  private static byte[] state = {};
  private static Path stateFile;

  private FuzzTargets() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    run(System.getProperty("fuzz.target"), data);
  }

  static void run(String target, byte[] data) throws IOException {
    try {
      switch (target) {
        case "table" -> table(data);
        case "time" -> time(new String(data, StandardCharsets.UTF_8));
        case "npy" -> table(npy(data));
        case "baseline" -> baseline(data);
        case "state" -> state(data);
        default -> throw new IllegalArgumentException("no such target: " + target);
      }
    } catch (InputException | StoredDataException refused) {
      require(!refused.getMessage().isBlank(), "a refusal says why");
    }
  }

  private static void table(byte[] data) throws IOException {
    TableOptions options =
        TableOptions.defaults()
            .withSkipBadRows(data.length % 2 == 0)
            .withGrowing(data.length % 5 == 0);
    try (Table table =
        Tables.open(new ByteArrayInputStream(data), "fuzz", options, Workers.single())) {
      require(Set.copyOf(table.variables()).size() == table.values().length, "names are distinct");
      while (table.next()) {
        require(Arrays.stream(table.values()).noneMatch(Double::isInfinite), "values are finite");
        require(
            (table.time() == null) == (table.timeStyle() == null), "all rows have times, or none");
      }
    }
  }

  private static byte[] npy(byte[] data) {
    int header = Math.min(data.length, 80);
    ByteBuffer file = ByteBuffer.allocate(10 + data.length);
    return file.put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .put((byte) header)
        .put((byte) 0)
        .put(data)
        .array();
  }

  private static void time(String text) {
    for (NumericTime spelling : NumericTime.values()) {
      require(
          spelling.parse(text) == null || CellKind.of(text) == CellKind.NUMBER,
          "an epoch is a number");
    }
    for (DateOrder order : DateOrder.values()) {
      Stamp stamp = Times.parse(text, order);
      // The last instant of 9999 may roll over into a year of five digits.
      if (stamp != null && !stamp.toString().startsWith("+")) {
        Stamp again = Times.parse(stamp.toString(), order);
        require(
            again != null && again.instant().equals(stamp.instant()), "what is shown reads back");
      }
    }
  }

  private static void baseline(byte[] edits) throws IOException {
    if (baseline.length == 0) {
      Baseline.Fitter fitter = Detector.builder(NAMES).fitter();
      Arrays.stream(rows(ROWS)).forEach(fitter::add);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      fitter.fit().write(out);
      baseline = out.toByteArray();
    }
    Baseline read = Baseline.read(new ByteArrayInputStream(edited(baseline, edits)));
    Detector detector;
    try {
      detector = Detector.builder(NAMES).baseline(read).build();
    } catch (IllegalArgumentException otherVariables) {
      return;
    }
    Arrays.stream(rows(20)).forEach(detector::add);
  }

  private static void state(byte[] edits) throws IOException {
    if (state.length == 0) {
      Path folder = Files.createTempDirectory("corrwatch-fuzz");
      stateFile = folder.resolve("state");
      for (Path path : List.of(folder, stateFile, folder.resolve("state.lock"))) {
        path.toFile().deleteOnExit();
      }
      StringBuilder text = new StringBuilder(String.join(",", NAMES));
      for (double[] row : rows(ROWS)) {
        text.append('\n').append(Arrays.toString(row).replaceAll("[\\[\\]]", ""));
      }
      require(
          Cli.pipe(text + "\n", "detect", "-", "--state", stateFile).status() == 0,
          "a state is saved");
      state = Files.readAllBytes(stateFile);
    }
    byte[] bytes = edited(state, edits);
    int header = 24; // see StateFile: its last four bytes are the checksum of the rest
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, header, bytes.length - header);
    Files.write(
        stateFile, ByteBuffer.wrap(bytes).putInt(header - 4, (int) checksum.getValue()).array());
    try (StateFile file = StateFile.lock(stateFile)) {
      require(file.read() != null, "a state has progress");
      Arrays.stream(rows(20))
          .forEach(
              StateFile.read(stateFile, Detector.builder(NAMES)::restore).detectors().get(0)::add);
    }
  }

  /**
   * Changes a byte of a good file for every three of {@code edits}, and mends the checksums of its
   * chunks, which would otherwise stop every input at the door.
   */
  private static byte[] edited(byte[] good, byte[] edits) {
    ByteBuffer file = ByteBuffer.wrap(good.clone());
    for (ByteBuffer edit = ByteBuffer.wrap(edits); edit.remaining() >= 3; ) {
      file.put(edit.getChar() % good.length, edit.get());
    }
    ByteBuffer original = ByteBuffer.wrap(good);
    int at = 0;
    while (!startsChunks(original, at)) {
      at++;
    }
    CRC32C checksum = new CRC32C();
    for (; at < good.length; at += original.getInt(at) + 8) {
      checksum.update(file.array(), at + 4, original.getInt(at));
      file.putInt(at + 4 + original.getInt(at), (int) checksum.getValue());
    }
    return file.array();
  }

  private static boolean startsChunks(ByteBuffer file, int at) {
    int length = file.getInt(at);
    if (length <= 0 || length > file.limit() - at - 8) {
      return false;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(file.slice(at + 4, length));
    return file.getInt(at + 4 + length) == (int) checksum.getValue();
  }

  private static double[][] rows(int count) {
    Random random = new Random(count);
    double[][] rows = new double[count][NAMES.size()];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return rows;
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("broken: " + rule);
    }
  }
}
