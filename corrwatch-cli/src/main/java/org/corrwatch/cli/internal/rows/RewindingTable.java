package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.corrwatch.io.table.Table;

/** A source that can be read only once, such as a pipe, whose first rows are looked at twice. */
public final class RewindingTable extends QueuedTable {
  private final Table source;
  private final Deque<Place> seen = new ArrayDeque<>();

  /** Takes over the source, and closes it in the end. */
  public RewindingTable(Table source) {
    super(source);
    this.source = source;
  }

  /** Returns a view of the first rows. This table gives them all again. */
  public Table preview() {
    return new QueuedTable(source) {
      @Override
      Place take() throws IOException {
        seen.add(Place.next(source));
        return seen.getLast();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  Place take() throws IOException {
    return seen.isEmpty() ? Place.next(source) : seen.removeFirst();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
