package org.corrwatch.io.internal.layout.times;

import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;

/** What one column gives to the time of a row. */
public enum TimePart {
  /** A date, or a date with its time of day. */
  STAMP("", 0, 0),
  YEAR("year yr yyyy yy jahr annee ano anno jaar 年", 0, 2200),
  MONTH("month mo mm mon mnth monat mois mes mese maand 月", 1, 12),
  DAY("day dy dd dom dayofmonth tag jour dia giorno dag 日", 1, 31),
  DAY_OF_YEAR("doy dayofyear yday yearday julian julianday jday jd day", 1, 367),
  /** Markets count the hours to 24, and to 25 when the clocks go back. */
  HOUR("hour hr hh h he hourending hourofday stunde heure hora ora uur 时", 0, 25),
  MINUTE("minute min mn mi mm minuto 分", 0, 59),
  SECOND("second sec ss sekunde seconde segundo 秒", 0, 86_400),
  MILLISECOND("ms msec millis millitm millisec millisecond milliseconds", 0, 999),
  /** 14:30:05 and its kin. */
  CLOCK("", 0, 0),
  /** A column of AM and PM. */
  HALF_OF_DAY("", 0, 0),
  HHMM("hhmm hrmn hrmin hourmin hourminute", 0, 2400),
  HHMMSS("hhmmss", 0, 240_000),
  /** The number of a half or quarter hour within its day, from 1. */
  SLOT("period settlementperiod tradingperiod interval slot ptu sp", 1, 100),
  /** A count of some unit since a start. */
  ELAPSED("", -Double.MAX_VALUE, Double.MAX_VALUE);

  /** What such a column is called, as {@link ColumnNames#isJust} takes it. */
  public final String names;

  private final double least;
  private final double most;

  TimePart(String names, double least, double most) {
    this.names = " " + names + " ";
    this.least = least;
    this.most = most;
  }

  /** Returns whether a column that gives this part may be called so. */
  boolean isCalled(String name) {
    return ColumnNames.isJust(names, name);
  }

  /** Returns whether the part can have this value. */
  boolean allows(double value) {
    boolean fractional = this == SECOND || this == DAY_OF_YEAR || this == HOUR || this == ELAPSED;
    return value >= least
        && value <= most
        && (fractional || value == Math.rint(value))
        && ((this != HHMM && this != HHMMSS) || value % 100 < 60)
        && (this != HHMMSS || value % 10_000 < 6000);
  }

  /** Returns whether every number in a column of the first rows can be this part. */
  boolean fits(FirstRows sample, int column) {
    boolean fits = sample.type(column) == CellKind.NUMBER;
    for (double value : fits ? sample.numbers(column) : new double[0]) {
      fits &= Double.isNaN(value) || allows(value);
    }
    return fits;
  }
}
