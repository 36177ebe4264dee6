package org.corrwatch.internal.baseline;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** A batch whose variables have mean 0 and a scale near 1, with 0 where a cell is missing. */
public final class Prepared {
  /** Rows by variables. */
  public final float[][] rows;

  /** For each variable, the share of its cells that are unusually missing, held or lively. */
  public final float[] doubt;

  /** What each row has been multiplied by. */
  public final float[] weights;

  public Prepared(int n, int p) {
    this(new float[n][p], new float[p], new float[n]);
    Arrays.fill(weights, 1);
  }

  private Prepared(float[][] rows, float[] doubt, float[] weights) {
    this.rows = rows;
    this.doubt = doubt;
    this.weights = weights;
  }

  /** Returns the same batch with only these variables. */
  public Prepared select(int[] variables) {
    Prepared some =
        new Prepared(
            new float[rows.length][variables.length], new float[variables.length], weights);
    for (int j = 0; j < variables.length; j++) {
      some.doubt[j] = doubt[variables[j]];
      for (int t = 0; t < rows.length; t++) {
        some.rows[t][j] = rows[t][variables[j]];
      }
    }
    return some;
  }

  /** Returns the same batch with its weights undone. */
  public Prepared unweighted() {
    Prepared plain = new Prepared(rows.length, doubt.length);
    for (int t = 0; t < rows.length; t++) {
      for (int j = 0; j < doubt.length; j++) {
        plain.rows[t][j] = rows[t][j] / weights[t];
      }
    }
    return plain;
  }

  public void write(StoredOutput out) throws IOException {
    for (float[] row : rows) {
      out.writeFloats(row);
    }
    out.writeFloats(doubt);
    out.writeFloats(weights);
  }

  public static Prepared read(StoredInput in, int n, int p) throws IOException {
    float[][] rows = new float[n][];
    for (int t = 0; t < n; t++) {
      rows[t] = in.readFloats(p);
    }
    return new Prepared(rows, in.readFloats(p), in.readFloats(n));
  }
}
