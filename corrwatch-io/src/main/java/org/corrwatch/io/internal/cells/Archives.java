package org.corrwatch.io.internal.cells;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Zip files, of which a workbook is one. */
final class Archives {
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
   * Refuses a workbook that is too large, and returns whether it has {@link IsoDateCells}. Every
   * entry is unpacked into nothing, because the sizes that an archive states may lie.
   */
  static boolean survey(Path workbook, ReadLog log) throws IOException {
    try (ZipFile zip = new ZipFile(workbook.toFile(), StandardCharsets.ISO_8859_1)) {
      return survey(zip, Files.size(workbook), log);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw log.damaged("workbook", e);
    }
  }

  private static boolean survey(ZipFile zip, long packed, ReadLog log) throws IOException {
    IsoDateCells cells = new IsoDateCells();
    boolean dates = false;
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    long held = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      boolean sheet = IsoDateCells.isSheet(entry);
      boolean kept = entry.getName().endsWith("sharedStrings.xml");
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count; (count = in.read(buffer)) > 0; ) {
          for (int i = 0; sheet && i < count; i++) {
            dates |= cells.endsType(buffer[i]);
          }
          total += count;
          held += kept ? count : 0;
          Limits.checkExpansion(log, packed, total);
        }
      }
    }
    Limits.checkHeap(log.name() + ": the workbook's text", 2 * held, 1);
    return dates;
  }
}
