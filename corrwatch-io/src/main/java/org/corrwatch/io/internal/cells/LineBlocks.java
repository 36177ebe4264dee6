package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into blocks of whole lines. Given more than one thread, it has the coming blocks parsed
 * while the caller computes; a caller that runs out of parsed blocks joins in.
 */
final class LineBlocks {
  /** A block and its numbers fit a core's second-level cache. */
  private static final int BLOCK_BYTES = 1 << 18;

  /** One thread that reads and computes cannot keep more parsers than this busy. */
  private static final int MAX_HELPERS = 8;

  private final ByteFeed feed;
  private final ReadLog log;
  private final int helpers;
  private final ArrayDeque<LineBlock> ahead = new ArrayDeque<>();
  private final ArrayDeque<LineBlock> spare = new ArrayDeque<>();
  private LineBlock filling = new LineBlock(BLOCK_BYTES);
  private int searched;
  private @Nullable IOException failure;
  private @Nullable ExecutorService pool;

  LineBlocks(ByteFeed feed, int threads, ReadLog log) {
    this.feed = feed;
    this.log = log;
    this.helpers = Math.min(threads - 1, MAX_HELPERS);
  }

  /** Takes back the block that is done, and returns the next, or null at the end. */
  @Nullable LineBlock next(LineBlock done, @Nullable PlainParser parser) throws IOException {
    if (done.bytes.length > 0) {
      spare.push(done);
    }
    if (parser != null && helpers > 0) {
      readAhead(parser);
    }
    LineBlock block = ahead.poll();
    if (block == null) {
      if (failure != null) {
        throw failure;
      }
      return read(true);
    }
    finish(block);
    return block;
  }

  boolean hasAhead() {
    return !ahead.isEmpty();
  }

  /**
   * A failure waits for its turn, so that the same rows come before it on any number of threads.
   */
  private void readAhead(PlainParser parser) {
    long room = Limits.heap() / 64 / filling.bytes.length;
    try {
      while (failure == null && ahead.size() < Math.min(4L * helpers + 4, room)) {
        LineBlock block = read(false);
        if (block == null) {
          return;
        }
        pool =
            pool != null
                ? pool
                : Executors.newFixedThreadPool(
                    helpers, work -> Threads.daemon("corrwatch-parser", work));
        FutureTask<?> task = new FutureTask<>(() -> parser.parse(block, 0), block);
        block.task = task;
        ahead.add(block);
        pool.execute(task);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private void finish(LineBlock block) throws IOException {
    FutureTask<?> task = block.task;
    if (task == null) {
      return;
    }
    task.run(); // does nothing if a helper has begun it
    for (LineBlock later : ahead) {
      if (!task.isDone() && later.task != null) {
        later.task.run();
      }
    }
    try {
      task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(log.name() + ": reading was interrupted");
    } catch (ExecutionException e) {
      throw Threads.rethrow(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Returns the lines that have come; null at the end, or if there is none and it may not wait. */
  private @Nullable LineBlock read(boolean wait) throws IOException {
    while (wait || feed.isReady()) {
      if (filling.length == filling.bytes.length) {
        grow();
      }
      byte[] bytes = filling.bytes;
      int count = feed.read(bytes, filling.length, bytes.length - filling.length);
      filling.length += Math.max(count, 0);
      if (count >= 0 && filling.length < bytes.length && feed.isReady()) {
        continue;
      }
      for (int end = filling.length; end > searched; end--) {
        if (LineBlock.isLineEnd(bytes[end - 1])) {
          return cut(end);
        }
      }
      searched = filling.length;
      if (count < 0) {
        return filling.length == 0 ? null : cut(filling.length);
      }
    }
    return null;
  }

  private LineBlock cut(int end) {
    LineBlock block = filling;
    filling = spare.isEmpty() ? new LineBlock(block.bytes.length) : spare.pop();
    if (filling.bytes.length < block.bytes.length) {
      filling.bytes = new byte[block.bytes.length];
    }
    searched = block.length - end;
    filling.length = searched;
    System.arraycopy(block.bytes, end, filling.bytes, 0, searched);
    block.length = end;
    block.parser = null;
    block.task = null;
    return block;
  }

  private void grow() throws IOException {
    int size = filling.length;
    String line = "a line is longer than " + (size >> 20) + " MB";
    if (size >= Limits.LINE_BYTES) {
      throw log.refuse(line + ", which is the limit. Check that this is a table with line ends.");
    }
    if (size > Limits.heap() / 24) {
      throw log.refuse(
          line
              + ". Check that this is a table with line ends. "
              + Limits.needs("A longer line", 48.0 * size));
    }
    filling.bytes = Arrays.copyOf(filling.bytes, 2 * size);
  }

  void close() throws IOException {
    if (pool != null) {
      pool.shutdownNow();
    }
    feed.close();
  }
}
