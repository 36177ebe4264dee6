package org.corrwatch.flink.internal.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.flink.internal.rows.VectorFlag;
import org.corrwatch.internal.blocks.BlockSearch;
import org.corrwatch.internal.search.PairSearch;
import org.jspecify.annotations.Nullable;

/**
 * Turns each search of a wide stream into what it finds, and passes the other messages on. It needs
 * no state, since no barrier comes between a search and its rows.
 */
public final class SearchFunction extends RichFlatMapFunction<WideMessage, WideMessage> {
  private static final long serialVersionUID = 1;

  private final int k;
  private final HashMap<String, List<double[]>> waiting = new HashMap<>();
  private transient @Nullable PairSearch reused;
  private transient int reusedWidth;

  public SearchFunction(int k) {
    this.k = k;
  }

  @Override
  public void open(OpenContext context) {
    VectorFlag.report(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void flatMap(WideMessage message, Collector<WideMessage> out) {
    if (message instanceof WideMessage.BlockRow row) {
      waiting.computeIfAbsent(row.key(), key -> new ArrayList<>()).add(row.values());
    } else if (message instanceof WideMessage.Search search) {
      double[][] rows =
          Objects.requireNonNull(waiting.remove(search.key())).toArray(double[][]::new);
      out.collect(new WideMessage.Found(search.key(), search.id(), find(rows, search.offsets())));
    } else {
      out.collect(message);
    }
  }

  private long[] find(double[][] rows, List<Integer> offsets) {
    if (offsets.size() == 1) {
      if (reused == null || reusedWidth != rows[0].length) {
        reusedWidth = rows[0].length;
        reused = new PairSearch(rows.length, reusedWidth, Workers.single());
      }
      return BlockSearch.within(rows, columns(rows, offsets.get(0)), k, reused);
    }
    double[][] a = Arrays.copyOf(rows, rows.length / 2);
    double[][] b = Arrays.copyOfRange(rows, a.length, rows.length);
    return BlockSearch.between(
        a, columns(a, offsets.get(0)), b, columns(b, offsets.get(1)), k, Workers.single());
  }

  private static int[] columns(double[][] rows, int offset) {
    int[] columns = new int[rows[0].length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = offset + j;
    }
    return columns;
  }
}
