package org.corrwatch.cli.internal.calculator;

/** The forms of an answer that is a list of results. */
public enum AnswerFormat {
  TEXT,
  JSONL,
  CSV
}
