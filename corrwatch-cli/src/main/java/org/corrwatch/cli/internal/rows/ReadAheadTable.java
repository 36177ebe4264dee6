package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.corrwatch.io.internal.cells.Threads;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads on a thread of its own while the detector works, from the first call of {@link #next} on. A
 * row's values stay as they are after it. A fault comes after the rows that were before it.
 */
public final class ReadAheadTable extends QueuedTable {
  /** The cells that may wait: 4 MB, which is about a page of a server's. */
  private static final int ROOM = 1 << 19;

  /** Follows whatever was read. */
  private static final Place STOP = new Place(false, List.of(), null, new double[0], List.of(), 1);

  private final Table source;
  private final BlockingQueue<Place> waiting = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(ROOM);
  private final Deque<Place> lot = new ArrayDeque<>();
  private @Nullable FutureTask<Void> reading;

  /** Takes over the source, and closes it in the end. */
  public ReadAheadTable(Table source) {
    super(source);
    this.source = source;
  }

  private Void read() throws IOException, InterruptedException {
    try (source) {
      for (boolean more = true; more; ) {
        Place place = Place.next(source);
        room.acquire(cells(place));
        waiting.add(place.copy());
        more = place.isRow();
      }
    } finally {
      waiting.add(STOP);
    }
    return null;
  }

  private static int cells(Place place) {
    return Math.min(place.weight(), ROOM);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // STOP is a mark, and has no content
  Place take() throws IOException {
    if (reading == null) {
      reading = new FutureTask<>(this::read);
      Threads.daemon("corrwatch-read-ahead", reading).start();
    }
    try {
      if (lot.isEmpty()) {
        takeLot();
      }
      if (lot.peek() == STOP) {
        reading.get(); // The end of the rows is a place too, so only a fault leads here.
      }
      return lot.remove();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw Threads.rethrow(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Takes all that waits at once, so that the reader is seldom woken. */
  private void takeLot() throws InterruptedException {
    lot.add(waiting.take());
    waiting.drainTo(lot);
    int cells = 0;
    for (Place place : lot) {
      cells += cells(place);
    }
    room.release(cells);
  }

  @Override
  public void close() throws IOException {
    if (reading == null) {
      source.close();
    } else {
      reading.cancel(true);
    }
  }
}
