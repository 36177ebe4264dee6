package org.corrwatch.io.internal.layout.shape;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.jspecify.annotations.Nullable;

/**
 * Sorts records of longs by their first few, in bounded memory. Equal records keep their order.
 * What does not fit goes to a temporary file in sorted runs, which are merged as they are read.
 */
final class RecordSorter implements Closeable {
  /** Longer runs would be sorted no faster, and 100 GB are still only a few thousand of them. */
  private static final long MOST_RUN_BYTES = 32 << 20;

  private static final int BUFFER_BYTES = 1 << 16;

  private final int width;
  private final int keys;
  private final int capacity;
  private final ReadLog log;
  private final List<Integer> runs = new ArrayList<>();
  private long[] records = {};
  private int size;
  private int[] order = {};
  private @Nullable FileChannel file;
  private ByteBuffer transit = ByteBuffer.allocate(0);

  /** Sorts records of {@code width} longs by the first {@code keys}. */
  RecordSorter(int width, int keys, ReadLog log) {
    this(width, keys, Math.min(MOST_RUN_BYTES, Limits.heap() / 8), log);
  }

  RecordSorter(int width, int keys, long runBytes, ReadLog log) {
    this.width = width;
    this.keys = keys;
    this.capacity = (int) Math.max(1, runBytes / (Long.BYTES * (width + 1L)));
    this.log = log;
  }

  void add(long[] record) throws IOException {
    if (size == capacity) {
      spill();
    }
    if (size * width == records.length) {
      records = Arrays.copyOf(records, width * Math.min(capacity, 4 * size + 4));
    }
    copy(record, 0, records, width * size++);
  }

  /** Most records are so short that the call of {@code System.arraycopy} would be the cost. */
  private void copy(long[] source, int from, long[] target, int to) {
    for (int i = 0; i < width; i++) {
      target[to + i] = source[from + i];
    }
  }

  /** Returns room for whole records, of so many bytes if that is enough for one. */
  private long[] buffer(long bytes) {
    return new long[width * (int) Math.max(1, bytes / Long.BYTES / width)];
  }

  /** Returns a pass over the records in order. There may be several, but no more can be added. */
  Pass pass() throws IOException {
    if (file == null) {
      order = order.length == size ? order : sort();
    } else if (size > 0) {
      spill();
      records = new long[0];
    }
    return new Pass();
  }

  private void spill() throws IOException {
    long[] longs = buffer(BUFFER_BYTES);
    int held = 0;
    try {
      FileChannel out = file != null ? file : create();
      file = out;
      for (int record : sort()) {
        copy(records, record * width, longs, held);
        held += width;
        if (held == longs.length) {
          write(longs, held, out);
          held = 0;
        }
      }
      write(longs, held, out);
    } catch (IOException e) {
      throw new InputException(
          log.name()
              + ": putting it in time order needs room in "
              + System.getProperty("java.io.tmpdir")
              + ", and writing there failed ("
              + e.getMessage()
              + "). Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
    runs.add(size);
    size = 0;
  }

  /** On Unix the file has no name from now on, so not even a killed process leaves it behind. */
  private static FileChannel create() throws IOException {
    return FileChannel.open(
        Files.createTempFile("corrwatch-", ".sort"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Returns the one buffer through which longs go to the file and come back. */
  private ByteBuffer bytes(int longs) {
    if (transit.capacity() < longs * Long.BYTES) {
      transit = ByteBuffer.allocate(longs * Long.BYTES).order(ByteOrder.nativeOrder());
    }
    return transit.clear().limit(longs * Long.BYTES);
  }

  private void write(long[] longs, int count, FileChannel out) throws IOException {
    ByteBuffer bytes = bytes(count);
    bytes.asLongBuffer().put(longs, 0, count);
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  /** A merge sort of the indices, which the JDK has only for boxed ones. */
  private int[] sort() {
    int[] from = new int[size];
    int[] to = new int[size];
    boolean ordered = true;
    for (int i = 0; i < size; i++) {
      from[i] = i;
      ordered = ordered && (i == 0 || isInOrder(i - 1, i));
    }
    for (int half = 1; half < size && !ordered; half *= 2) {
      for (int start = 0; start < size; start += 2 * half) {
        merge(from, to, start, Math.min(start + half, size), Math.min(start + 2 * half, size));
      }
      int[] merged = to;
      to = from;
      from = merged;
    }
    return from;
  }

  private void merge(int[] from, int[] to, int start, int middle, int end) {
    if (middle == end || isInOrder(from[middle - 1], from[middle])) {
      System.arraycopy(from, start, to, start, end - start);
      return;
    }
    for (int i = start, left = start, right = middle; i < end; i++) {
      boolean first = right == end || (left < middle && isInOrder(from[left], from[right]));
      to[i] = first ? from[left++] : from[right++];
    }
  }

  private boolean isInOrder(int one, int other) {
    return compare(records, one * width, records, other * width) <= 0;
  }

  private int compare(long[] one, int at, long[] other, int otherAt) {
    int sign = 0;
    for (int key = 0; key < keys && sign == 0; key++) {
      sign = Long.compare(one[at + key], other[otherAt + key]);
    }
    return sign;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** One reading of the records in order. */
  final class Pass {
    /** The current record. */
    final long[] record = new long[width];

    private final PriorityQueue<SortedRun> heads = new PriorityQueue<>();
    private long total = size;
    private long given;
    private @Nullable SortedRun leader;

    private Pass() throws IOException {
      Limits.checkHeap(
          log.name() + ": putting it in time order", (long) runs.size() * Long.BYTES * width, 1);
      long bytes = Math.min(BUFFER_BYTES, Limits.heap() / 16 / (runs.size() + 1));
      for (int count : runs) {
        SortedRun run = new SortedRun(total * width * Long.BYTES, count, buffer(bytes));
        run.advance();
        heads.add(run);
        total += count;
      }
    }

    boolean next() throws IOException {
      if (given == total) {
        return false;
      }
      if (runs.isEmpty()) {
        copy(records, order[(int) given] * width, record, 0);
      } else {
        // Runs of a file in time order follow each other, and then never change places.
        SortedRun run = leader != null ? leader : heads.remove();
        copy(run.longs, run.head, record, 0);
        leader = run.left > 0 ? run : null;
        if (leader != null) {
          run.advance();
          if (!heads.isEmpty() && heads.peek().compareTo(run) < 0) {
            heads.add(run);
            leader = null;
          }
        }
      }
      given++;
      return true;
    }

    double progress() {
      return total == 0 ? 1 : (double) given / (double) total;
    }
  }

  /** A run in the file, with its next record. */
  private final class SortedRun implements Comparable<SortedRun> {
    final long[] longs;
    int head;
    int left;
    private final long start;
    private long position;

    SortedRun(long start, int count, long[] buffer) {
      this.start = start;
      position = start;
      left = count;
      longs = buffer;
      head = buffer.length;
    }

    void advance() throws IOException {
      head += width;
      if (head >= longs.length) {
        int count = (int) Math.min(longs.length, (long) left * width);
        ByteBuffer bytes = bytes(count);
        while (bytes.hasRemaining()) {
          if (Objects.requireNonNull(file).read(bytes, position + bytes.position()) < 0) {
            throw new EOFException("a temporary file was cut off");
          }
        }
        position += bytes.position();
        bytes.flip().asLongBuffer().get(longs, 0, count);
        head = 0;
      }
      left--;
    }

    @Override
    public int compareTo(SortedRun other) {
      int sign = compare(longs, head, other.longs, other.head);
      return sign != 0 ? sign : Long.compare(start, other.start);
    }
  }
}
