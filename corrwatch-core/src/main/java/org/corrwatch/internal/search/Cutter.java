package org.corrwatch.internal.search;

import java.util.Arrays;
import org.corrwatch.internal.search.Region.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Cuts regions by planes. The pairs of a region fall in parts without overlap: those on one side of
 * the plane, and those across it, of which only variables near the plane can be close. In a region
 * of opposite pairs the columns count as negated. One thread uses a cutter at a time.
 */
final class Cutter {
  /** The plane on which a coordinate has a value. */
  record Plane(int coordinate, double value) {}

  /**
   * Part of a region.
   *
   * @param across the plane that separates the two variables of each pair, if there is one
   */
  record Part(Region region, @Nullable Plane across, int depth) {}

  private final double[] coordinates;
  private final int dimension;
  private final double[] sums;
  private final double[] squares;
  private int[] lower = {};
  private int[] upper = {};

  Cutter(UnitVectors units) {
    coordinates = units.coordinates;
    dimension = units.dimension;
    sums = new double[dimension];
    squares = new double[dimension];
  }

  /**
   * Returns the parts of a region, those across the plane last, or none if no cut would help.
   *
   * @param radius a region between two sets is left whole when it is narrow beside this
   */
  Part[] cut(Region region, int depth, double radius) {
    Direction direction = region.direction();
    boolean mirrored = region.within() && direction == Direction.OPPOSITE;
    Plane plane = widest(region, mirrored, region.within() && !mirrored ? 0 : radius);
    if (plane == null) {
      return new Part[0];
    }
    int[][] rows = sides(region.rows(), plane, 1);
    int next = depth + 1;
    if (mirrored) {
      return new Part[] {
        new Part(Region.between(rows[0], rows[1], direction), null, next),
        new Part(Region.within(rows[0], direction), plane, next),
        new Part(Region.within(rows[1], direction), plane, next)
      };
    }
    if (region.within()) {
      return new Part[] {
        new Part(Region.within(rows[0], direction), null, next),
        new Part(Region.within(rows[1], direction), null, next),
        new Part(Region.between(rows[0], rows[1], direction), plane, next)
      };
    }
    int[][] columns = sides(region.columns(), plane, columnSign(region));
    return new Part[] {
      new Part(Region.between(rows[0], columns[0], direction), null, next),
      new Part(Region.between(rows[1], columns[1], direction), null, next),
      new Part(Region.between(rows[0], columns[1], direction), plane, next),
      new Part(Region.between(rows[1], columns[0], direction), plane, next)
    };
  }

  /** Drops the variables that are farther than {@code radius} from the plane. */
  Region near(Region region, Plane plane, double radius) {
    int[] rows = near(region.rows(), plane, 1, radius);
    if (region.within()) {
      return Region.within(rows, region.direction());
    }
    int[] columns = near(region.columns(), plane, columnSign(region), radius);
    return Region.between(rows, columns, region.direction());
  }

  private int[] near(int[] variables, Plane plane, double sign, double radius) {
    reserve(variables.length);
    int[] kept = lower;
    int coordinate = plane.coordinate();
    double value = sign * plane.value();
    int count = 0;
    for (int variable : variables) {
      kept[count] = variable;
      double distance = Math.abs(coordinates[variable * dimension + coordinate] - value);
      count += 1 - signBit(radius - distance);
    }
    return Arrays.copyOf(kept, count);
  }

  private int[][] sides(int[] variables, Plane plane, double sign) {
    reserve(variables.length);
    int[] below = lower;
    int[] above = upper;
    int coordinate = plane.coordinate();
    double value = plane.value();
    int count = 0;
    for (int i = 0; i < variables.length; i++) {
      int variable = variables[i];
      below[count] = variable;
      above[i - count] = variable;
      count += signBit(sign * coordinates[variable * dimension + coordinate] - value);
    }
    return new int[][] {
      Arrays.copyOf(below, count), Arrays.copyOf(above, variables.length - count)
    };
  }

  /** A comparison as arithmetic, because a branch here would be mispredicted half the time. */
  private static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Returns the plane through a sample's mean, across the coordinate that varies most. */
  private @Nullable Plane widest(Region region, boolean throughOrigin, double radius) {
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    int origin = region.rows()[0] * dimension; // sums about a member do not cancel in a cluster
    int each = region.variables() < 4096 ? 8 : 64;
    sample(region.rows(), each, 0.25, 1, origin);
    sample(region.columns(), each, 0.75, columnSign(region), origin);
    int best = 0;
    double most = 0;
    for (int t = 0; t < dimension; t++) {
      double variance = (squares[t] - sums[t] * sums[t] / (2 * each)) / (2 * each);
      if (variance > most) {
        most = variance;
        best = t;
      }
    }
    if (most <= Math.max(UnitVectors.LEAST_GAP, radius * radius / 2)) {
      return null;
    }
    return new Plane(
        best, throughOrigin ? 0 : coordinates[origin + best] + sums[best] / (2 * each));
  }

  private void sample(int[] variables, int count, double phase, double sign, int origin) {
    double step = (double) variables.length / count;
    for (int i = 0; i < count; i++) {
      int first = variables[(int) ((i + phase) * step)] * dimension;
      for (int t = 0; t < dimension; t++) {
        double x = sign * coordinates[first + t] - coordinates[origin + t];
        sums[t] += x;
        squares[t] += x * x;
      }
    }
  }

  private static double columnSign(Region region) {
    return region.direction() == Direction.OPPOSITE ? -1 : 1;
  }

  private void reserve(int size) {
    if (lower.length < size) {
      lower = new int[size];
      upper = new int[size];
    }
  }
}
