package org.corrwatch.io.internal.theory;

/** The forms of an answer that is a list of results. */
public enum Layout {
  TEXT,
  JSONL,
  CSV
}
