package org.corrwatch.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.rows.UnitColumns;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Deals a table's rows out to a run's units: with {@code --by} to many, and otherwise to one. */
final class Fleet {
  /** A machine may be down for days, and should not have to learn again. */
  private static final Duration REMEMBERED = Duration.ofDays(7);

  /** Makes the units that are not there yet. */
  interface Founder {
    /** Returns a unit for these variables, or null if they are too few. */
    @Nullable Unit found(@Nullable String name, List<String> variables) throws IOException;
  }

  private final boolean split;
  private final RowFilter filter;
  private final Workers workers;
  private final Founder founder;
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<Unit, UnitColumns> present = new LinkedHashMap<>();
  private @Nullable List<String> columns;

  Fleet(boolean split, List<Unit> restored, RowFilter filter, Workers workers, Founder founder) {
    this.split = split;
    this.filter = filter;
    this.workers = workers;
    this.founder = founder;
    restored.forEach(unit -> units.put(Objects.requireNonNullElse(unit.name(), ""), unit));
  }

  List<Unit> units() {
    return List.copyOf(units.values());
  }

  /** Follows the table's columns, and founds the units that are new among them. */
  void arrange(Table table) throws IOException {
    if (table.variables() == columns) {
      return;
    }
    columns = table.variables();
    present.clear();
    for (UnitColumns own :
        split ? UnitColumns.of(columns) : List.of(new UnitColumns("", columns, new int[0]))) {
      Unit unit =
          units.containsKey(own.unit())
              ? units.get(own.unit())
              : founder.found(split ? own.unit() : null, own.variables());
      if (unit != null) {
        units.put(own.unit(), unit);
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

  /** Gives the table's current row to the units that have a value in it, and returns those. */
  List<Unit> take(Table table) throws IOException {
    arrange(table);
    List<Unit> taking = new ArrayList<>();
    int batches = 0;
    for (Map.Entry<Unit, UnitColumns> entry : present.entrySet()) {
      Detector detector = entry.getKey().detector();
      UnitColumns own = entry.getValue();
      long number = detector.rows() + 1;
      if (!split
          || (own.isIn(table.values()) && !detector.stopped() && !filter.isPast(number, table))) {
        double[] values = split ? own.values(table.values()) : table.values();
        entry
            .getKey()
            .offer(own.variables(), table.time(), values, filter.passesOver(number, table));
        taking.add(entry.getKey());
        batches += number % detector.settings().batchSize() == 0 ? 1 : 0;
      }
    }
    // A row within a batch is less work than handing it to another thread.
    (batches > 1 ? workers : Workers.single()).forEach(taking.size(), i -> taking.get(i).take());
    return taking;
  }

  /** Removes and returns the units that have had no column for long, as pods that are gone. */
  List<Unit> forget(Instant now) {
    if (present.size() == units.size()) {
      return List.of();
    }
    List<Unit> gone =
        units.values().stream()
            .filter(unit -> !present.containsKey(unit))
            .filter(
                unit ->
                    Objects.requireNonNullElse(unit.detector().lastTime(), now)
                        .plus(REMEMBERED)
                        .isBefore(now))
            .toList();
    units.values().removeAll(gone);
    return gone;
  }
}
