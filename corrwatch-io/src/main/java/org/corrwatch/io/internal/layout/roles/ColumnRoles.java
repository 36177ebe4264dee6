package org.corrwatch.io.internal.layout.roles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.layout.times.TimeFinder;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * The role of each column, and the evidence for it. Every role is given here, in this order: the
 * time, what the cells' kinds and {@link Bookkeeping} say, and last the key and values of long
 * form.
 */
public final class ColumnRoles {
  private static final String GOOD_OR_BAD =
      " good bad uncertain ok true false valid invalid suspect questionable yes no ";

  /** Flags and record numbers are looked for in no more columns than this; past it, at the ends. */
  private static final int JUDGED_COLUMNS = 512;

  /** A distinct name for every column. */
  public final List<String> names;

  /** The columns whose cells are not numbers, whatever their role. */
  public final BitSet worded = new BitSet();

  /** The columns with no name and no value. */
  public final BitSet empty = new BitSet();

  private final FirstRows sample;
  private final ReadOptions options;
  private final BitSet index;
  private final LaterCells later;
  private final ColumnRole[] roles;
  private final String[] reasons;

  ColumnRoles(TableLayout.Found found, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    this.sample = found.sample();
    this.options = options;
    this.index = queue.rows.indexColumns();
    this.later = new LaterCells(sample, found.header(), queue, options.missing);
    List<String> given = found.header().names;
    roles = new ColumnRole[given.size()];
    reasons = new String[given.size()];
    byKind(found.header(), found.times().size() > 1);
    for (TimeColumn time : found.times()) {
      for (int column : time.columns) {
        set(column, ColumnRole.TIME, time.isDated() ? time.spelling() : "it orders the rows");
      }
    }
    BitSet wanted = NamePatterns.spelledOut(given, options.columns);
    wanted.or(NamePatterns.spelledOut(given, options.valueColumns));
    boolean dated = !found.times().isEmpty() && found.times().get(0).isDated();
    int variables = with(ColumnRole.VALUE).cardinality();
    Bookkeeping evidence = new Bookkeeping(sample, found.header(), found.dates(), variables);
    for (int column = 0;
        column < roles.length;
        column = given.size() <= JUDGED_COLUMNS ? column + 1 : TimeFinder.next(column, given)) {
      if (roles[column] == ColumnRole.TEXT) {
        judgeText(column, given.get(column), variables);
      } else if (roles[column] == ColumnRole.VALUE && !wanted.get(column) && !options.literal) {
        judgeNumbers(column, given.get(column), evidence, dated);
      }
    }
    Limits.checkVariables(log.name(), with(ColumnRole.VALUE).cardinality());
    names = name(given, log);
  }

  private void byKind(TableHeader header, boolean spaced) {
    int first = 0;
    int last = roles.length - 1;
    while (!header.exists && first < last && sample.type(first) == CellKind.BLANK) {
      first++;
    }
    while (!header.exists && last > first && sample.type(last) == CellKind.BLANK) {
      last--;
    }
    for (int column = 0; column < roles.length; column++) {
      CellKind type = later.type(column, sample.type(column));
      boolean nameless =
          header.exists
              ? header.names.get(column).isEmpty()
              : spaced || column < first || column > last;
      if (type == CellKind.BLANK && nameless) {
        empty.set(column);
        set(column, ColumnRole.UNUSED, "no name and no value");
      } else if (type == CellKind.BLANK && column == header.optionalColumn) {
        set(column, ColumnRole.UNUSED, "the rows end before it");
      } else if (type == CellKind.NUMBER
          || (type == CellKind.QUANTITY && NumberNotation.isReadable(sample, column))) {
        set(column, ColumnRole.VALUE, "numbers");
      } else if (type == CellKind.BLANK || type == CellKind.MISSING) {
        set(column, ColumnRole.VALUE, "missing in the first rows");
      } else {
        worded.set(column);
        set(column, ColumnRole.TEXT, "not numbers");
      }
    }
  }

  private void judgeNumbers(int column, String name, Bookkeeping evidence, boolean dated) {
    String reason = sample.type(column) == CellKind.NUMBER ? evidence.reason(column) : null;
    if (reason != null || index.get(column)) {
      set(column, ColumnRole.BOOKKEEPING, reason != null ? reason : "an index or a partition");
    } else if (dated && later.hasCodes(column) && ColumnNames.isFlag(name)) {
      set(column, ColumnRole.FLAG, "a few codes under the name of a flag");
    }
  }

  private void judgeText(int column, String name, int variables) {
    Set<String> texts = sample.texts(column);
    CellKind type = later.type(column, sample.type(column));
    boolean verdicts = !texts.isEmpty();
    boolean statuses = verdicts && type == CellKind.TEXT;
    for (String text : texts) {
      verdicts =
          verdicts
              && (ColumnNames.isAmong(GOOD_OR_BAD, text)
                  || text.matches("(?i)(good|bad|uncertain).*"));
      statuses = statuses && StatusWords.isKnown(text);
    }
    boolean label = ColumnNames.isSeries(name) || ColumnNames.isAmong(" status state ", name);
    if (type == CellKind.TIME || type == CellKind.CLOCK) {
      set(column, ColumnRole.BOOKKEEPING, "another time");
    } else if (ColumnNames.isFlag(name) && texts.size() <= 2 * Bookkeeping.FLAG_VALUES) {
      set(column, ColumnRole.FLAG, "a few words under the name of a flag");
    } else if (statuses && !label && variables >= 2 && options.guessesMissing()) {
      worded.clear(column);
      set(column, ColumnRole.VALUE, "status words in the first rows");
    } else if (verdicts && !ColumnNames.isSeries(name)) {
      set(column, ColumnRole.FLAG, "words such as good and bad");
    }
  }

  private List<String> name(List<String> given, ReadLog log) {
    List<String> named = new ArrayList<>(given);
    for (int column = 0, variable = 0; column < named.size(); column++) {
      boolean value = roles[column] == ColumnRole.VALUE;
      if (named.get(column).isEmpty()) {
        named.set(column, value ? "x" + variable : "column " + (column + 1));
      }
      variable += value ? 1 : 0;
    }
    return ColumnNames.distinct(named, with(ColumnRole.VALUE), log);
  }

  /** Takes in what the rows' times show of the columns that name a series, or each row. */
  public void settle(SeriesKey key) {
    for (int column = key.ids.nextSetBit(0); column >= 0; column = key.ids.nextSetBit(column + 1)) {
      set(column, ColumnRole.BOOKKEEPING, "each row has its own");
    }
    for (int column = key.columns.nextSetBit(0);
        column >= 0;
        column = key.columns.nextSetBit(column + 1)) {
      set(column, ColumnRole.KEY, key.reason);
    }
    if (key.unit >= 0) {
      set(key.unit, ColumnRole.KEY, "it names the unit");
    }
  }

  /** Tells of the columns that are left out, unless the user has left them out already. */
  public void tell(TableHeader header, ReadLog log) {
    BitSet told = new BitSet();
    told.set(0, roles.length);
    if (!options.columns.isEmpty() && with(ColumnRole.KEY).isEmpty()) {
      told.and(NamePatterns.matching(names, options.columns));
    }
    told.andNot(NamePatterns.matching(names, options.exclude));
    BitSet text = with(ColumnRole.TEXT);
    text.and(told);
    if (!text.isEmpty()) {
      String example = sample.data.get(0).row.text(text.nextSetBit(0));
      log.notice(
          "Left out, since they hold text and not numbers: "
              + ReadLog.some(NamePatterns.pick(names, text))
              + (example.isEmpty() ? "." : " (such as " + CellRow.quote(example) + ")."));
    }
    StringJoiner others = new StringJoiner(", ");
    String numbers = "";
    for (int column = told.nextSetBit(0), count = 0;
        column >= 0;
        column = told.nextSetBit(column + 1)) {
      boolean aside =
          roles[column] == ColumnRole.BOOKKEEPING
              || roles[column] == ColumnRole.FLAG
              || (column == header.optionalColumn && roles[column] == ColumnRole.UNUSED);
      if (aside
          && !(column == 0 && header.exists && ColumnNames.isIndex(header.names.get(0)))
          && count++ < ReadLog.NAMES_SHOWN) {
        others.add(CellRow.quote(names.get(column)) + " (" + reasons[column] + ")");
        numbers =
            sample.type(column) == CellKind.NUMBER
                ? " --literal keeps the numbers as variables."
                : numbers;
      }
    }
    if (others.length() > 0) {
      log.notice("Not variables: " + others + "." + numbers);
    }
  }

  void set(int column, ColumnRole role, String reason) {
    roles[column] = role;
    reasons[column] = reason;
  }

  /** Returns the columns that have a role, as a new set. */
  public BitSet with(ColumnRole role) {
    BitSet columns = new BitSet(roles.length);
    for (int column = 0; column < roles.length; column++) {
      if (roles[column] == role) {
        columns.set(column);
      }
    }
    return columns;
  }

  /** Returns whether the format calls a column an index or a partition. */
  boolean isIndex(int column) {
    return index.get(column);
  }

  /** Returns the words of a column of text, if they may yet turn out to mark gaps in numbers. */
  public Set<String> marks(int column) {
    return roles[column] == ColumnRole.TEXT ? later.marks(column) : Set.of();
  }

  public ColumnRole role(int column) {
    return roles[column];
  }

  /** Returns a column's role as a word. */
  public String roleName(int column) {
    return roles[column].name().toLowerCase(Locale.ROOT);
  }

  /** Returns the evidence for a column's role. */
  public String reason(int column) {
    return reasons[column];
  }
}
