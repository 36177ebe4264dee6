package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table whose first rows are looked at before they are taken. They are kept meanwhile, unless
 * they are many and the source can be opened again.
 */
public final class RewindingTable extends QueuedTable {
  /** Opens a source anew. */
  public interface Opener {
    Table open() throws IOException;
  }

  private static final long MOST_KEPT_CELLS = Math.min(32 << 20, Limits.heap() / 16) / Double.BYTES;

  private final @Nullable Opener opener;
  private final Deque<Place> kept = new ArrayDeque<>();
  private Table source;
  private long cellsSeen;

  /** Takes over the source, and closes it in the end. A pipe has no opener. */
  public RewindingTable(Table source, @Nullable Opener opener) {
    super(source);
    this.source = source;
    this.opener = opener;
  }

  /**
   * Returns a view from the first row on, which is good until this table or another view is used.
   */
  public Table preview() throws IOException {
    rewind();
    Iterator<Place> again = List.copyOf(kept).iterator();
    return new QueuedTable(source) {
      @Override
      Place take() throws IOException {
        return again.hasNext() ? again.next() : keep(Place.next(source));
      }

      @Override
      public void close() {}
    };
  }

  private Place keep(Place place) {
    cellsSeen += place.weight();
    if (keepsAll()) {
      kept.add(place.copy());
    } else {
      kept.clear();
    }
    return place;
  }

  private boolean keepsAll() {
    return opener == null || cellsSeen <= MOST_KEPT_CELLS;
  }

  private void rewind() throws IOException {
    if (!keepsAll()) {
      source.close();
      source = Objects.requireNonNull(opener).open();
      source.takeNotices(); // this table has had them from the first opening
      cellsSeen = 0;
    }
  }

  @Override
  Place take() throws IOException {
    rewind();
    return kept.isEmpty() ? Place.next(source) : kept.removeFirst();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
