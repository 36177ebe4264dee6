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
    System.arraycopy(record, 0, records, width * size++, width);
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
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.nativeOrder());
    try {
      FileChannel out = file != null ? file : create();
      file = out;
      for (int record : sort()) {
        for (int i = record * width; i < (record + 1) * width; i++) {
          bytes.putLong(records[i]);
          if (!bytes.hasRemaining()) {
            write(bytes, out);
          }
        }
      }
      write(bytes, out);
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

  private static void write(ByteBuffer bytes, FileChannel out) throws IOException {
    for (bytes.flip(); bytes.hasRemaining(); ) {
      out.write(bytes);
    }
    bytes.clear();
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
      int longs =
          (int)
              Math.max(
                  64, Math.min(BUFFER_BYTES, Limits.heap() / 16 / (runs.size() + 1)) / Long.BYTES);
      for (int count : runs) {
        SortedRun run = new SortedRun(total * width * Long.BYTES, count, longs);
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
        System.arraycopy(records, order[(int) given] * width, record, 0, width);
      } else {
        // Runs of a file in time order follow each other, and then never change places.
        SortedRun run = leader != null ? leader : heads.remove();
        System.arraycopy(run.head, 0, record, 0, width);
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
    final long[] head = new long[width];
    int left;
    private final long start;
    private final ByteBuffer bytes;
    private long position;

    SortedRun(long start, int count, int longs) {
      this.start = start;
      this.position = start;
      this.left = count;
      this.bytes = ByteBuffer.allocate(longs * Long.BYTES).order(ByteOrder.nativeOrder()).flip();
    }

    void advance() throws IOException {
      for (int i = 0; i < width; i++) {
        while (bytes.remaining() < Long.BYTES) {
          int count = Objects.requireNonNull(file).read(bytes.compact(), position);
          if (count < 0) {
            throw new EOFException("a temporary file was cut off");
          }
          position += count;
          bytes.flip();
        }
        head[i] = bytes.getLong();
      }
      left--;
    }

    @Override
    public int compareTo(SortedRun other) {
      int sign = compare(head, 0, other.head, 0);
      return sign != 0 ? sign : Long.compare(start, other.start);
    }
  }
}
