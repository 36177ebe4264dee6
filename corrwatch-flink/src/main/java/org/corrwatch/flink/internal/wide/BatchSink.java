package org.corrwatch.flink.internal.wide;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.util.Collector;
import org.corrwatch.Event;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.internal.codec.Wire;
import org.corrwatch.flink.internal.keyed.DetectorRecipe;
import org.corrwatch.flink.internal.rows.RowSink;
import org.corrwatch.internal.blocks.SplitDetector;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a wide stream's batches, and cuts each into a search for every pair of blocks. Its own
 * detector searches nothing, and gives the notices that need the rows themselves.
 */
public final class BatchSink implements RowSink {
  /** Ids need only differ among a key's batches in flight, and no checkpoint holds any. */
  private static final AtomicLong IDS = new AtomicLong();

  private final DetectorRecipe recipe;
  private final int blocks;
  private final String key;
  private final Collector<WideMessage> out;
  private final List<double[]> batch = new ArrayList<>();
  private List<String> names = List.of();
  private @Nullable SplitDetector screen;
  private Instant first = Instant.EPOCH;
  private long slot;

  public BatchSink(DetectorRecipe recipe, int blocks, String key, Collector<WideMessage> out) {
    this.recipe = recipe;
    this.blocks = blocks;
    this.key = key;
    this.out = out;
  }

  @Override
  public void columns(List<String> names) throws IOException {
    if (screen == null) {
      screen = recipe.buildHalf(names);
    }
    if (!batch.isEmpty()) {
      rearrange(names);
    }
    this.names = names;
    out.collect(new WideMessage.Names(key, names));
    tell(screen.columns(names));
  }

  /** Puts the rows of the unfinished batch into other columns. */
  private void rearrange(List<String> next) {
    Map<String, Integer> before = new HashMap<>();
    names.forEach(name -> before.put(name, before.size()));
    int[] from = next.stream().mapToInt(name -> before.getOrDefault(name, -1)).toArray();
    batch.replaceAll(
        row -> Arrays.stream(from).mapToDouble(j -> j < 0 ? Double.NaN : row[j]).toArray());
  }

  @Override
  public void add(Instant time, double[] values) {
    tell(screen().screen(time, values));
    first = batch.isEmpty() ? time : first;
    batch.add(values);
    if (batch.size() == recipe.settings().batchSize()) {
      cut(time);
      batch.clear();
    }
  }

  private SplitDetector screen() {
    return Objects.requireNonNull(screen);
  }

  private void tell(List<Event> events) {
    events.forEach(event -> out.collect(new WideMessage.Told(key, event)));
  }

  private void cut(Instant last) {
    int count = Math.min(blocks, names.size());
    long id = IDS.incrementAndGet();
    int searches = count * (count + 1) / 2;
    out.collect(new WideMessage.Batch(key, id, searches, first, last));
    // A search between blocks costs twice one within, so each slot takes its turn at each.
    long next = slot++;
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        List<Integer> offsets = new ArrayList<>(List.of(send(a, count, next)));
        if (b > a) {
          offsets.add(send(b, count, next));
        }
        out.collect(new WideMessage.Search(key, id, next++, offsets));
      }
    }
  }

  /** Sends the rows of one of {@code count} blocks to a slot, and returns the block's offset. */
  private int send(long block, int count, long to) {
    int from = (int) (block * names.size() / count);
    int end = (int) ((block + 1) * names.size() / count);
    for (double[] row : batch) {
      double[] values = count == 1 ? row : Arrays.copyOfRange(row, from, end);
      out.collect(new WideMessage.BlockRow(key, to, values));
    }
    return from;
  }

  @Override
  public void notice(String message) {
    tell(
        List.of(
            screen == null
                ? new Event.Notice(0, null, "input", message)
                : screen.notice("input", message)));
  }

  @Override
  public boolean training() {
    return screen == null;
  }

  @Override
  public void obey(Control control) {
    throw new IllegalArgumentException("a wide stream takes no marks or pauses");
  }

  @Override
  public void end() {
    out.collect(new WideMessage.End(key, screen().summary().rows()));
  }

  @Override
  public void save(DataOutput to) throws IOException {
    Wire.writeBytes(screen().save(), to);
    Wire.writeTime(first, to);
    Wire.writeList(batch, Wire::writeValues, to);
  }

  @Override
  public void restore(List<String> names, DataInput in) throws IOException {
    this.names = names;
    screen = recipe.restoreHalf(in);
    first = Wire.readTime(in);
    batch.addAll(Wire.readList(Wire::readValues, in));
  }
}
