package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.corrwatch.io.table.Table;

/**
 * Reads a file on a thread of its own while the detector works. Rows come in lots, so it is not for
 * a source that may keep the reader waiting. A fault comes after the rows that were before it.
 */
public final class ReadAheadTable extends QueuedTable {
  /** With {@link #LOTS} of them waiting, 4 MB. */
  private static final int CELLS_A_LOT = 1 << 15;

  private static final int LOTS = 16;

  /** What a row's record and time weigh, in cells. */
  private static final int ROW_OVERHEAD = 12;

  private final BlockingQueue<List<Place>> lots = new ArrayBlockingQueue<>(LOTS);
  private final FutureTask<Void> reading;
  private Iterator<Place> lot = Collections.emptyIterator();

  /** Takes over the source, and closes it in the end. */
  public ReadAheadTable(Table source) {
    super(source);
    reading =
        new FutureTask<>(
            () -> {
              read(source);
              return null;
            });
    Thread thread = new Thread(reading, "corrwatch-read-ahead");
    thread.setDaemon(true);
    thread.start();
  }

  private void read(Table source) throws IOException, InterruptedException {
    List<Place> places = new ArrayList<>();
    try (source) {
      long cells = 0;
      for (boolean more = true; more; ) {
        Place place = Place.next(source);
        places.add(place);
        more = place.isRow();
        cells += place.values().length + ROW_OVERHEAD;
        if (cells >= CELLS_A_LOT) {
          lots.put(places);
          places = new ArrayList<>();
          cells = 0;
        }
      }
    } finally {
      if (!reading.isCancelled()) {
        lots.put(places);
      }
    }
  }

  @Override
  Place take() throws IOException {
    try {
      while (!lot.hasNext()) {
        boolean ended = reading.isDone();
        List<Place> next = lots.poll(ended ? 0 : 20, TimeUnit.MILLISECONDS);
        if (next != null) {
          lot = next.iterator();
        } else if (ended) {
          reading.get(); // The end of the rows is a place too, so only a fault leads here.
        }
      }
      return lot.next();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException fault) {
        throw fault;
      } else if (e.getCause() instanceof Error fault) {
        throw fault;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    reading.cancel(true);
  }
}
