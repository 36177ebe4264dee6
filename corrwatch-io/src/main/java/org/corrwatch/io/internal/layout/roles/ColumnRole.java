package org.corrwatch.io.internal.layout.roles;

/** The part that a column plays. */
public enum ColumnRole {
  /** Dates the rows, or else orders them. */
  TIME,
  /** Says which series a row of long form is of. */
  KEY,
  VALUE,
  /** Numbers or names the rows, or repeats their time. */
  BOOKKEEPING,
  /** Says how good a value is. */
  FLAG,
  TEXT,
  /** Has no name and no value, or was not chosen. */
  UNUSED
}
