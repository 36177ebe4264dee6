package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.util.Collector;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.flink.WideMessage.Block;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a wide stream's batches, and cuts each into a search for every pair of blocks. Its own
 * detector searches nothing, and gives the notices that need the rows themselves.
 */
final class BatchSink implements RowSink {
  /** Ids need only differ among a key's batches in flight, and no checkpoint holds any. */
  private static final AtomicLong IDS = new AtomicLong();

  private final Recipe recipe;
  private final int blocks;
  private final String key;
  private final Collector<WideMessage> out;
  private final List<double[]> batch = new ArrayList<>();
  private int width;
  private @Nullable Detector screen;
  private Instant first = Instant.EPOCH;
  private long slot;

  BatchSink(Recipe recipe, int blocks, String key, Collector<WideMessage> out) {
    this.recipe = recipe;
    this.blocks = blocks;
    this.key = key;
    this.out = out;
  }

  /** Returns the fewest blocks whose B(B+1)/2 searches occupy every slot. */
  static int blocksFor(int slots) {
    int blocks = 1;
    while (blocks * (blocks + 1) / 2 < slots) {
      blocks++;
    }
    return blocks;
  }

  @Override
  public void columns(List<String> names) throws IOException {
    if (screen == null) {
      screen = recipe.build(names);
    }
    width = names.size();
    batch.replaceAll(row -> Columns.pad(row, width));
    out.collect(new WideMessage.Names(key, names));
    tell(screen.columns(names));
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

  private Detector screen() {
    return Objects.requireNonNull(screen);
  }

  private void tell(List<Event> events) {
    events.forEach(event -> out.collect(new WideMessage.Told(key, event)));
  }

  private void cut(Instant last) {
    int count = Math.min(blocks, width);
    List<Block> cut = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      int from = (int) (i * width / count);
      int to = (int) ((i + 1) * width / count);
      cut.add(
          new Block(from, batch.stream().map(row -> Arrays.copyOfRange(row, from, to)).toList()));
    }
    long id = IDS.incrementAndGet();
    int searches = count * (count + 1) / 2;
    out.collect(new WideMessage.Batch(key, id, searches, first, last));
    // A search between blocks costs twice one within, so each slot takes its turn at each.
    long next = slot++;
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        List<Block> searched = a == b ? List.of(cut.get(a)) : List.of(cut.get(a), cut.get(b));
        out.collect(new WideMessage.Search(key, id, next++, searched));
      }
    }
  }

  @Override
  public void end(@Nullable String notice) {
    if (notice != null) {
      tell(List.of(new Event.Notice(screen().rows(), screen().lastTime(), notice)));
    }
    out.collect(new WideMessage.End(key, screen().rows()));
  }

  @Override
  public void save(DataOutput to) throws IOException {
    Recipe.save(screen(), to);
    Wire.writeTime(first, to);
    Wire.writeList(batch, Wire::writeValues, to);
  }

  @Override
  public void restore(List<String> names, DataInput in) throws IOException {
    width = names.size();
    screen = recipe.restore(names, in);
    first = Wire.readTime(in);
    batch.addAll(Wire.readList(Wire::readValues, in));
  }
}
