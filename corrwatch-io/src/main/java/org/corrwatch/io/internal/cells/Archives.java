package org.corrwatch.io.internal.cells;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Zip files, of which a workbook is one. */
final class Archives {
  private static final int PIECE = 1 << 16;

  /** What the workbook library refuses, each with what it takes: ISO dates, and Strict Open XML. */
  private static final String[] MENDS = {
    " t=\"d\"", " t=\"str\"",
    " t='d'", " t='str'",
    "purl.oclc.org/ooxml/officeDocument/", "schemas.openxmlformats.org/officeDocument/2006/",
    "purl.oclc.org/ooxml/spreadsheetml/", "schemas.openxmlformats.org/spreadsheetml/2006/"
  };

  private Archives() {}

  /** Returns the one file that a zip archive holds, or null if it is a workbook. */
  static @Nullable String onlyEntry(Path file, ReadLog log) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<String> names = new ArrayList<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
          names.add(entry.getName());
        }
      }
      if (names.size() == 1) {
        return names.get(0);
      }
      if (!names.contains("[Content_Types].xml") || names.contains("xl/workbook.bin")) {
        throw log.refuse(
            "this zip archive is no .xlsx workbook; it holds "
                + ReadLog.some(names)
                + ". Unpack it and pass one table, or save it as .xlsx or CSV.");
      }
      return null;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw log.damaged("workbook or zip archive", e);
    }
  }

  /**
   * Refuses a workbook that is too large, and returns whether it has anything in {@link #MENDS}.
   * Every entry is unpacked, because the sizes that an archive states may lie.
   *
   * @param copy where to write it mended, or null
   */
  static boolean mend(Path workbook, @Nullable Path copy, ReadLog log) throws IOException {
    boolean mended = false;
    long total = 0;
    long texts = 0;
    try (ZipFile zip = new ZipFile(workbook.toFile(), StandardCharsets.ISO_8859_1);
        ZipOutputStream out =
            new ZipOutputStream(
                copy == null ? OutputStream.nullOutputStream() : Files.newOutputStream(copy),
                StandardCharsets.ISO_8859_1)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        boolean strings = entry.getName().endsWith("sharedStrings.xml");
        InputStream in = new BufferedInputStream(zip.getInputStream(entry));
        for (String piece = piece(in); !piece.isEmpty(); piece = piece(in)) {
          total += piece.length();
          texts += strings ? piece.length() : 0;
          Limits.checkExpansion(log, Files.size(workbook), total);
          for (int i = 0; i < MENDS.length; i += 2) {
            mended |= piece.contains(MENDS[i]);
            piece = piece.replace(MENDS[i], MENDS[i + 1]);
          }
          out.write(copy == null ? new byte[0] : piece.getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw log.damaged("workbook", e);
    }
    Limits.checkHeap(log.name() + ": the workbook's text", 2 * texts, 1);
    return mended;
  }

  /** Returns the next part of some XML, which ends between two tags. */
  private static String piece(InputStream in) throws IOException {
    StringBuilder piece =
        new StringBuilder(new String(in.readNBytes(PIECE), StandardCharsets.ISO_8859_1));
    for (int next = 0; next != '>' && piece.length() < 2 * PIECE && (next = in.read()) >= 0; ) {
      piece.append((char) next);
    }
    return piece.toString();
  }
}
