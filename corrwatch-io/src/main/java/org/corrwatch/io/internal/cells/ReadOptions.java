package org.corrwatch.io.internal.cells;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/** The values behind the public table options, which say what each means. */
public final class ReadOptions implements Cloneable {
  public @Nullable String timeColumn;
  public @Nullable String unitColumn;
  public List<String> seriesColumns = List.of();
  public List<String> valueColumns = List.of();
  public List<String> columns = List.of();
  public List<String> exclude = List.of();
  public List<String> missing = List.of();
  public @Nullable Character separator;
  public @Nullable Character decimal;
  public @Nullable Charset encoding;
  public int skipLines;
  public @Nullable Integer headerRows;
  public @Nullable DateOrder dateOrder;

  /** The table that was asked for, from 1; or 0. */
  public int table;

  public @Nullable String sheet;
  public @Nullable Duration step;
  public boolean sort;
  public boolean skipBadRows;
  public boolean growing;
  public boolean literal;

  /** The threads that may parse. */
  public Workers workers = Workers.single();

  /** Returns a copy to change. */
  public ReadOptions copy() {
    try {
      return (ReadOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns whether numbers and words that stand for no value are to be guessed. */
  public boolean guessesMissing() {
    return missing.isEmpty() && !literal;
  }
}
