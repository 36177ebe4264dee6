package org.corrwatch.report.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The first and the latest items of a sequence of any length. */
final class FirstAndLatest<T> {
  private final List<T> first = new ArrayList<>();
  private final Deque<T> latest = new ArrayDeque<>();
  private int each;
  private long count;

  /** Keeps up to {@code each} items at either end. */
  FirstAndLatest(int each) {
    this.each = each;
  }

  void add(T item) {
    count++;
    if (first.size() < each) {
      first.add(item);
      return;
    }
    latest.addLast(item);
    if (latest.size() > each) {
      latest.removeFirst();
    }
  }

  /** Keeps half as many, but always the very first and the very last. */
  void halve() {
    List<T> kept = kept();
    long seen = count;
    first.clear();
    latest.clear();
    each = Math.max(1, each / 2);
    kept.forEach(this::add);
    count = seen;
  }

  List<T> kept() {
    List<T> kept = new ArrayList<>(first);
    kept.addAll(latest);
    return kept;
  }

  /** Returns how many items there were, kept or not. */
  long count() {
    return count;
  }
}
