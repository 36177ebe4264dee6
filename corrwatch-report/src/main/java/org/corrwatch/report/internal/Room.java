package org.corrwatch.report.internal;

/**
 * How much each unit of a report may keep. The units share the room, and a large page halves it.
 */
final class Room {
  private int units;
  private int halvings;

  void addUnit() {
    units++;
  }

  void removeUnit() {
    units--;
  }

  void halve() {
    halvings++;
  }

  int incidents() {
    return share(1000, 2);
  }

  int plots() {
    return share(100, 1);
  }

  int notices() {
    return share(200, 2);
  }

  int coverage() {
    return share(1000, 10);
  }

  int timelinePoints() {
    return share(16_384, 64);
  }

  /** Returns the values of the latest rows, 24 MB in all. They are not on the page. */
  int cells() {
    return 3_000_000 / Math.max(1, units);
  }

  private int share(int most, int least) {
    return Math.max(least, (most / Math.max(1, units)) >> halvings);
  }
}
