package org.corrwatch.io.internal.layout;

import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.ReadLog;

/** Refuses a row that cannot be read or, if the user has asked for that, counts it. */
final class BadRows {
  private final boolean skipped;
  private final ReadLog log;
  private long count;

  BadRows(ReadOptions options, ReadLog log) {
    this.skipped = options.skipBadRows;
    this.log = log;
  }

  /** Takes a fault, whose last sentence is a remedy with no full stop. */
  void reject(String fault) throws InputException {
    if (!skipped) {
      throw log.refuse(fault + ", or go on with --skip-bad-rows.");
    }
    log.skip("bad rows", 1);
    if (count++ == 0) {
      log.notice(
          "Skipping bad rows. The first: " + fault.substring(0, fault.lastIndexOf(". ") + 1));
    }
  }

  /** Tells the count, once all rows are read. */
  void tell() {
    if (count > 1) {
      log.notice("Skipped " + count + " bad rows in all.");
    }
  }
}
