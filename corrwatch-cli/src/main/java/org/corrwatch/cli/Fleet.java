package org.corrwatch.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.rows.UnitColumns;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Deals a table's rows out to a run's units: with {@code --by} to many, and otherwise to one. */
final class Fleet {
  /** A machine may be down for days, and should not have to learn again. */
  private static final Duration REMEMBERED = Duration.ofDays(7);

  private final RowSource source;
  private final RunSetup.Opened opened;
  private final RowFilter filter;
  private final List<RunListener> listeners;
  private final Consumer<String> notices;
  private final boolean split;
  private final Set<String> tooNarrow = new HashSet<>();
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<Unit, UnitColumns> present = new LinkedHashMap<>();
  private @Nullable List<String> columns;
  private long heapBytes;

  Fleet(
      RowSource source,
      RunSetup.Opened opened,
      RowFilter filter,
      List<RunListener> listeners,
      Consumer<String> notices) {
    this.source = source;
    this.opened = opened;
    this.filter = filter;
    this.listeners = listeners;
    this.notices = notices;
    this.split = source.by() != null;
  }

  /** Takes the units of a state, and makes those that the table has besides. */
  void begin(List<Unit> restored) throws IOException {
    for (Unit unit : restored) {
      add(unit);
    }
    arrange(opened.table());
    if (split && units.keySet().stream().allMatch(String::isEmpty)) {
      throw new InputException(
          "--by "
              + source.by()
              + ": no value of it has more variables than --k in "
              + source.name()
              + ". Check the name.");
    }
  }

  private Unit add(Unit unit) throws IOException {
    units.put(Objects.requireNonNullElse(unit.name(), ""), unit);
    for (RunListener listener : listeners) {
      listener.begin(unit, opened.table());
    }
    return unit;
  }

  /** Makes a unit, or returns null if it has too few variables. */
  private @Nullable Unit found(UnitColumns own) throws IOException {
    Detector.Builder builder = opened.builder();
    int width = own.variables().size();
    if (!split) {
      opened.training().requireVariables(width, builder.settings());
    } else if (width <= builder.settings().k()) {
      if (tooNarrow.add(own.unit())) {
        notices.accept(
            "The unit '"
                + own.unit()
                + "' has only "
                + Words.plural(width, "variable")
                + ", so it is not watched.");
      }
      return null;
    }
    heapBytes += builder.variables(own.variables()).heapBytes();
    HeapAdvice.require(
        heapBytes,
        source.name()
            + ", with "
            + Words.plural(opened.table().variables().size(), "variable")
            + ",");
    return add(new Unit(split ? own.unit() : null, builder.build(), own.variables()));
  }

  List<Unit> units() {
    return List.copyOf(units.values());
  }

  /** Follows the table's columns, and founds the units that are new among them. */
  private void arrange(Table table) throws IOException {
    if (table.variables() == columns) {
      return;
    }
    columns = table.variables();
    present.clear();
    for (UnitColumns own :
        split ? UnitColumns.of(columns) : List.of(new UnitColumns("", columns, new int[0]))) {
      Unit unit = units.containsKey(own.unit()) ? units.get(own.unit()) : found(own);
      if (unit != null) {
        // The same list tells a unit that its own variables have not changed.
        boolean same = unit.variables().equals(own.variables());
        present.put(unit, same ? new UnitColumns(own.unit(), unit.variables(), own.places()) : own);
      }
    }
  }

  /** Returns whether the table's current row is past {@code --to} for every unit. */
  boolean isPast(Table table) {
    for (Unit unit : units.values()) {
      if (!filter.isPast(unit.detector().rows() + 1, table)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether every unit has stopped at its alarm. */
  boolean stopped() {
    for (Unit unit : units.values()) {
      if (!unit.detector().stopped()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Gives the table's current row to the units that have a value in it, and returns those.
   *
   * @param late whether an earlier run has passed its time, so that it is only for units that have
   *     not
   */
  List<Unit> take(Table table, boolean late) throws IOException {
    arrange(table);
    List<Unit> taking = new ArrayList<>();
    int batches = 0;
    for (Map.Entry<Unit, UnitColumns> entry : present.entrySet()) {
      Detector detector = entry.getKey().detector();
      UnitColumns own = entry.getValue();
      long number = detector.rows() + 1;
      if (!split
          || (own.isIn(table.values())
              && !(late && hasReached(detector, table.time()))
              && !detector.stopped()
              && !filter.isPast(number, table))) {
        double[] values = split ? own.values(table.values()) : table.values();
        entry
            .getKey()
            .offer(own.variables(), table.time(), values, filter.passesOver(number, table));
        taking.add(entry.getKey());
        batches += number % detector.settings().batchSize() == 0 ? 1 : 0;
      }
    }
    // A row within a batch is less work than handing it to another thread.
    (batches > 1 ? opened.workers() : Workers.single())
        .forEach(taking.size(), i -> taking.get(i).take());
    return taking;
  }

  private static boolean hasReached(Detector detector, @Nullable Instant time) {
    Instant last = detector.lastTime();
    return time == null || (last != null && !last.isBefore(time));
  }

  /** Drops the units that have had no column for long, as pods that are gone. */
  void forget(Instant now) {
    if (present.size() == units.size() || present.isEmpty()) {
      return;
    }
    for (Unit unit : units()) {
      if (!present.containsKey(unit) && !hasReached(unit.detector(), now.minus(REMEMBERED))) {
        units.values().remove(unit);
        heapBytes -= opened.builder().variables(unit.variables()).heapBytes();
        listeners.forEach(listener -> listener.left(unit));
      }
    }
  }

  /** Returns the oldest unit, whose rows set the pace and number the notices. */
  Unit leader() {
    return units.values().iterator().next();
  }
}
