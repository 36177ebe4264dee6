package org.corrwatch.internal.search;

import java.util.Arrays;

/**
 * A way to write unit vectors in float such that a pair with a small gap has a large dot product.
 *
 * <p>The margin: rounding two operands and then d products and sums, in any order and fused or not,
 * multiplies each term of a dot product by at most d + 2 factors within 1 ± 2⁻²⁴. The error is
 * therefore at most (exp((d + 2) 2⁻²⁴) − 1) Σ|terms|, and Σ|terms| ≤ 1 for unit vectors. Two more
 * factors cover the rounding of the floor itself, underflow and all that is done in double.
 */
sealed interface Frame {
  /** Returns the floats that a vector takes. */
  int dimension();

  /** Returns a value that the float product of every pair with at most this gap reaches. */
  float floor(double gap);

  /** Writes one variable's floats, {@code stride} apart. */
  void write(int variable, boolean asRow, float[] panels, int at, int stride);

  /**
   * Packs {@code variables[from..to)} in panels of {@code width}, the last filled up with zeros.
   *
   * @return {@code buffer}, or a new array if that is too small
   */
  default float[] pack(
      int[] variables, int from, int to, boolean asRows, int width, float[] buffer) {
    int panelSize = width * dimension();
    int size = (to - from + width - 1) / width * panelSize;
    float[] panels = buffer.length < size ? new float[size] : buffer;
    for (int first = from, at = 0; first < to; first += width, at += panelSize) {
      int count = Math.min(width, to - first);
      if (count < width) {
        Arrays.fill(panels, at, at + panelSize, 0);
      }
      for (int j = 0; j < count; j++) {
        write(variables[first + j], asRows, panels, at + j, width);
      }
    }
    return panels;
  }

  private static double errorBound(int dimension) {
    return Math.expm1((dimension + 4) * 0x1p-24);
  }

  /** The vectors as they are: the product is the correlation. */
  record Plain(UnitVectors units, double margin) implements Frame {
    Plain(UnitVectors units) {
      this(units, errorBound(units.dimension));
    }

    /** Returns whether gaps as small as this drown in the margin. */
    boolean blindTo(double gap) {
      return gap < 4 * margin;
    }

    @Override
    public int dimension() {
      return units.dimension;
    }

    @Override
    public float floor(double gap) {
      double floor = 1 - gap - margin;
      return floor > 0 ? (float) floor : 0;
    }

    @Override
    public void write(int variable, boolean asRow, float[] panels, int at, int stride) {
      float[] rounded = units.rounded;
      int first = variable * units.dimension;
      for (int t = first, to = at; t < first + units.dimension; t++, to += stride) {
        panels[to] = rounded[t];
      }
    }
  }

  /**
   * A tight cluster seen from one of its members, so that the margin shrinks with the cluster.
   *
   * <p>With a and b the offsets from the centre in units of the cluster's radius R, a row is (a, 1,
   * 2 − |a|²/2) and a column (b, −|b|²/2, 1). Their product is 2 − gap/R², and Σ|terms| ≤ 4.
   */
  record Magnified(UnitVectors units, int centre, double radius, double margin) implements Frame {
    /** Returns a frame for the variables, which is {@code plain} unless they are one cluster. */
    static Frame around(Plain plain, int[] rows, int[] columns) {
      UnitVectors units = plain.units();
      double widest = 0;
      for (int[] variables : new int[][] {rows, columns}) {
        for (int variable : variables) {
          widest = Math.max(widest, Math.abs(units.signedGap(rows[0], variable)));
          if (widest > 0.05) {
            return plain;
          }
        }
      }
      return new Magnified(
          units, rows[0], UnitVectors.radius(widest), 4 * errorBound(units.dimension + 2));
    }

    @Override
    public int dimension() {
      return units.dimension + 2;
    }

    @Override
    public float floor(double gap) {
      double floor = 2 - Math.max(gap, UnitVectors.LEAST_GAP) / (radius * radius) - margin;
      return floor > 0 ? (float) floor : 0;
    }

    @Override
    public void write(int variable, boolean asRow, float[] panels, int at, int stride) {
      int d = units.dimension;
      double[] coordinates = units.coordinates;
      double sign = Math.copySign(1, units.signedGap(centre, variable));
      double scale = 1 / radius;
      double squares = 0;
      for (int t = 0; t < d; t++) {
        double offset =
            (sign * coordinates[variable * d + t] - coordinates[centre * d + t]) * scale;
        panels[at + t * stride] = (float) offset;
        squares += offset * offset;
      }
      panels[at + d * stride] = asRow ? 1 : (float) (-squares / 2);
      panels[at + (d + 1) * stride] = asRow ? (float) (2 - squares / 2) : 1;
    }
  }
}
