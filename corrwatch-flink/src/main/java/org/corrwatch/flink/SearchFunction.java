package org.corrwatch.flink;

import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.flink.WideMessage.Block;
import org.corrwatch.internal.blocks.BlockSearch;

/** Turns each search of a wide stream into its finding, and passes the other messages on. */
final class SearchFunction extends RichMapFunction<WideMessage, WideMessage> {
  private static final long serialVersionUID = 1;

  private final int k;

  SearchFunction(int k) {
    this.k = k;
  }

  @Override
  public void open(OpenContext context) {
    VectorFlag.report(getRuntimeContext().getMetricGroup());
  }

  @Override
  public WideMessage map(WideMessage message) {
    if (!(message instanceof WideMessage.Search search)) {
      return message;
    }
    Block a = search.blocks().get(0);
    long[] pairs;
    if (search.blocks().size() == 1) {
      pairs = BlockSearch.within(rows(a), columns(a), k, Workers.single());
    } else {
      Block b = search.blocks().get(1);
      pairs = BlockSearch.between(rows(a), columns(a), rows(b), columns(b), k, Workers.single());
    }
    return new WideMessage.Finding(search.key(), search.id(), pairs);
  }

  private static double[][] rows(Block block) {
    return block.rows().toArray(double[][]::new);
  }

  private static int[] columns(Block block) {
    return IntStream.range(block.offset(), block.offset() + block.rows().get(0).length).toArray();
  }
}
