package org.corrwatch.io;

/** The order of day, month and year in a date that does not show it, such as 01/02/03. */
public enum DateOrder {
  /** Day, month, year. */
  DMY,
  /** Month, day, year. */
  MDY,
  /** A year of two digits, month, day. */
  YMD
}
