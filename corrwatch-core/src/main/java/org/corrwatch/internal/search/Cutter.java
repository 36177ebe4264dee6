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
  /** Below this variance the slack of floats would be a large part of a region's width. */
  private static final double LEAST_FLOAT_VARIANCE = 1e-9;

  /** Covers the rounding to float of both coordinates of a pair. */
  private static final double FLOAT_SLACK = 0x1p-23;

  /**
   * The space along a plane.
   *
   * @param value the value that the coordinate has on the plane
   * @param radius a part in this slab holds no variable that is farther than this from the plane
   * @param rounded whether sides are told, and distances measured, in float
   */
  record Slab(int coordinate, double value, double radius, boolean rounded) {}

  /**
   * Part of a region.
   *
   * @param across the slab whose plane separates the two variables of each pair, if there is one
   */
  record Part(Region region, @Nullable Slab across, int depth) {}

  /** The variables on each side of a plane, and those of them that are in its slab. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Sides(int[] below, int[] above, int[] justBelow, int[] justAbove) {}

  private final UnitVectors units;
  private final int dimension;
  private final double[] sums;
  private final double[] squares;
  private double[] heights = {};
  private int[] scratch = {};

  Cutter(UnitVectors units) {
    this.units = units;
    dimension = units.dimension;
    sums = new double[dimension];
    squares = new double[dimension];
  }

  /**
   * Returns the parts of a region that can hold a pair within {@code radius}, those across the
   * plane last, or none if no cut would help.
   */
  Part[] cut(Region region, int depth, double radius) {
    Direction direction = region.direction();
    boolean mirrored = region.within() && direction == Direction.OPPOSITE;
    Slab slab = widest(region, mirrored, radius, true);
    if (slab == null) {
      return new Part[0];
    }
    Sides rows = sides(region.rows(), slab, 1);
    int next = depth + 1;
    if (mirrored) {
      return new Part[] {
        new Part(Region.between(rows.below, rows.above, direction), null, next),
        new Part(Region.within(rows.justBelow, direction), slab, next),
        new Part(Region.within(rows.justAbove, direction), slab, next)
      };
    }
    if (region.within()) {
      return new Part[] {
        new Part(Region.within(rows.below, direction), null, next),
        new Part(Region.within(rows.above, direction), null, next),
        new Part(Region.between(rows.justBelow, rows.justAbove, direction), slab, next)
      };
    }
    Sides columns = sides(region.columns(), slab, columnSign(region));
    return new Part[] {
      new Part(Region.between(rows.below, columns.below, direction), null, next),
      new Part(Region.between(rows.above, columns.above, direction), null, next),
      new Part(Region.between(rows.justBelow, columns.justAbove, direction), slab, next),
      new Part(Region.between(rows.justAbove, columns.justBelow, direction), slab, next)
    };
  }

  /** Returns a part's region, narrowed if the radius has shrunk much since the part was cut. */
  Region narrowed(Part part, double radius) {
    Region region = part.region();
    Slab slab = part.across();
    if (slab == null || radius > 0.95 * slab.radius()) {
      return region;
    }
    int[] rows = near(region.rows(), slab, 1, radius);
    if (region.within()) {
      return Region.within(rows, region.direction());
    }
    int[] columns = near(region.columns(), slab, columnSign(region), radius);
    return Region.between(rows, columns, region.direction());
  }

  private int[] near(int[] variables, Slab slab, double sign, double radius) {
    measure(variables, slab, sign);
    double limit = slab.rounded() ? radius + FLOAT_SLACK : radius;
    int count = 0;
    for (int i = 0; i < variables.length; i++) {
      scratch[count] = variables[i];
      count += 1 - signBit(limit - Math.abs(heights[i]));
    }
    return Arrays.copyOf(scratch, count);
  }

  private Sides sides(int[] variables, Slab slab, double sign) {
    measure(variables, slab, sign);
    double limit = slab.rounded() ? slab.radius() + FLOAT_SLACK : slab.radius();
    int size = variables.length;
    double[] height = heights;
    int[] lists = scratch;
    int below = 0;
    int justBelow = 2 * size;
    int justAbove = 3 * size;
    for (int i = 0; i < size; i++) {
      int variable = variables[i];
      int isBelow = signBit(height[i]);
      int isNear = 1 - signBit(limit - Math.abs(height[i]));
      lists[below] = variable;
      lists[size + i - below] = variable;
      lists[justBelow] = variable;
      lists[justAbove] = variable;
      below += isBelow;
      justBelow += isNear & isBelow;
      justAbove += isNear & ~isBelow;
    }
    return new Sides(
        Arrays.copyOf(lists, below),
        Arrays.copyOfRange(lists, size, 2 * size - below),
        Arrays.copyOfRange(lists, 2 * size, justBelow),
        Arrays.copyOfRange(lists, 3 * size, justAbove));
  }

  /** Fetches the heights above the plane in a loop of its own, so that cache misses overlap. */
  private void measure(int[] variables, Slab slab, double sign) {
    if (heights.length < variables.length) {
      heights = new double[variables.length];
      scratch = new int[4 * variables.length];
    }
    double[] height = heights;
    int coordinate = slab.coordinate();
    double value = slab.value();
    if (slab.rounded()) {
      float[] rounded = units.rounded;
      for (int i = 0; i < variables.length; i++) {
        height[i] = sign * rounded[variables[i] * dimension + coordinate] - value;
      }
    } else {
      double[] coordinates = units.coordinates;
      for (int i = 0; i < variables.length; i++) {
        height[i] = sign * coordinates[variables[i] * dimension + coordinate] - value;
      }
    }
  }

  /** A comparison as arithmetic, because a branch here would be mispredicted half the time. */
  private static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Returns the plane through a sample's mean, across the coordinate that varies most. */
  private @Nullable Slab widest(
      Region region, boolean throughOrigin, double radius, boolean rounded) {
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    int origin = region.rows()[0] * dimension; // sums about a member do not cancel in a cluster
    int each = region.variables() < 4096 ? 8 : 64;
    sample(region.rows(), each, 0.25, 1, origin, rounded);
    sample(region.columns(), each, 0.75, columnSign(region), origin, rounded);
    int best = 0;
    double most = 0;
    for (int t = 0; t < dimension; t++) {
      double variance = (squares[t] - sums[t] * sums[t] / (2 * each)) / (2 * each);
      if (variance > most) {
        most = variance;
        best = t;
      }
    }
    if (rounded && most < LEAST_FLOAT_VARIANCE) {
      return widest(region, throughOrigin, radius, false);
    }
    // Cut a set, or anything while no close pair is known: the first side may shrink the radius.
    boolean narrow =
        (throughOrigin || !region.within()) && radius < 1 && most <= radius * radius / 2;
    if (narrow || most <= UnitVectors.LEAST_GAP) {
      return null;
    }
    double mean = coordinate(origin + best, rounded) + sums[best] / (2 * each);
    return new Slab(best, throughOrigin ? 0 : mean, radius, rounded);
  }

  private void sample(
      int[] variables, int count, double phase, double sign, int origin, boolean rounded) {
    double step = (double) variables.length / count;
    for (int i = 0; i < count; i++) {
      int first = variables[(int) ((i + phase) * step)] * dimension;
      for (int t = 0; t < dimension; t++) {
        double x = sign * coordinate(first + t, rounded) - coordinate(origin + t, rounded);
        sums[t] += x;
        squares[t] += x * x;
      }
    }
  }

  private double coordinate(int index, boolean rounded) {
    return rounded ? units.rounded[index] : units.coordinates[index];
  }

  private static double columnSign(Region region) {
    return region.direction() == Direction.OPPOSITE ? -1 : 1;
  }
}
