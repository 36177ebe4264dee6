package org.corrwatch.io.internal.cells;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Cells of the type {@code t="d"}, which hold a date in ISO 8601. The workbook library refuses
 * them, so a workbook that has any is copied with those cells as text.
 */
final class IsoDateCells {
  private static final long DOUBLE_QUOTED = bytes(" t=\"d\"");
  private static final long SINGLE_QUOTED = bytes(" t='d'");

  private long last;

  /** Takes the next byte of a sheet, and returns whether it ends the type of such a cell. */
  boolean endsType(int next) {
    last = (last << 8 | (next & 0xff)) & 0xffff_ffff_ffffL;
    return last == DOUBLE_QUOTED || last == SINGLE_QUOTED;
  }

  static boolean isSheet(ZipEntry entry) {
    return entry.getName().contains("worksheets/");
  }

  static void copyAsText(Path workbook, Path copy) throws IOException {
    try (ZipFile zip = new ZipFile(workbook.toFile(), StandardCharsets.ISO_8859_1);
        ZipOutputStream packed =
            new ZipOutputStream(Files.newOutputStream(copy), StandardCharsets.ISO_8859_1)) {
      packed.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        packed.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
          if (isSheet(entry)) {
            retype(in, new BufferedOutputStream(packed));
          } else {
            in.transferTo(packed);
          }
        }
      }
    }
  }

  private static void retype(InputStream in, OutputStream out) throws IOException {
    IsoDateCells cells = new IsoDateCells();
    int held = -1;
    for (int next; (next = in.read()) >= 0; held = next) {
      if (cells.endsType(next)) {
        out.write("str".getBytes(StandardCharsets.US_ASCII));
      } else if (held >= 0) {
        out.write(held);
      }
    }
    out.write(held < 0 ? ' ' : held);
    out.flush();
  }

  private static long bytes(String text) {
    return new BigInteger(text.getBytes(StandardCharsets.US_ASCII)).longValue();
  }
}
