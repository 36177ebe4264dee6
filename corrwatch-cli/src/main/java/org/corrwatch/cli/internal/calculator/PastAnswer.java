package org.corrwatch.cli.internal.calculator;

import java.io.IOException;
import java.io.OutputStream;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.report.internal.PastPage;

/** An answer about the past, as lines and as pictures. */
public interface PastAnswer {
  void write(AnswerFormat format, OutputStream out) throws IOException;

  /** Returns the page about the source that has this title. */
  PastPage page(String title);

  /** Returns a p-value as a sentence has it. Smaller ones than it shows rest on a fitted tail. */
  static String p(double value) {
    return value < 1e-4 ? "p < 0.0001" : "p = " + Words.roughly(value);
  }
}
