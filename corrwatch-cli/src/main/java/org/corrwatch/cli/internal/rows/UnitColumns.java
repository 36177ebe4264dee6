package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.internal.spelling.Units;
import org.corrwatch.io.table.Table;

/**
 * The part of a fleet's table that is one unit's.
 *
 * @param unit its name
 * @param variables the names of its columns, without the unit
 * @param places where those are in the table
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record UnitColumns(String unit, List<String> variables, int[] places) {
  /** Splits a table's columns, with the units in the order in which they first appear. */
  public static List<UnitColumns> of(List<String> names) {
    Map<String, List<Integer>> places = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      places.computeIfAbsent(Units.unit(names.get(j)), unit -> new ArrayList<>()).add(j);
    }
    List<UnitColumns> all = new ArrayList<>();
    places.forEach(
        (unit, own) ->
            all.add(
                new UnitColumns(
                    unit,
                    own.stream().map(j -> Units.variable(names.get(j))).toList(),
                    own.stream().mapToInt(j -> j).toArray())));
    return all;
  }

  /** Returns whether the unit has a value in a row of the table, and so a row of its own. */
  public boolean isIn(double[] row) {
    for (int j : places) {
      if (!Double.isNaN(row[j])) {
        return true;
      }
    }
    return false;
  }

  /** Returns its values in a row of the table. */
  public double[] values(double[] row) {
    double[] own = new double[places.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = row[places[i]];
    }
    return own;
  }

  /** Returns the rows of a table in which its first unit has a value, to count and time them. */
  public static Table firstUnit(Table fleet) {
    UnitColumns first = of(fleet.variables()).get(0);
    return new QueuedTable(fleet) {
      @Override
      Place take() throws IOException {
        Place place = Place.next(fleet);
        while (place.isRow() && !first.isIn(place.values())) {
          place = Place.next(fleet);
        }
        return place;
      }

      @Override
      public void close() throws IOException {
        fleet.close();
      }
    };
  }
}
