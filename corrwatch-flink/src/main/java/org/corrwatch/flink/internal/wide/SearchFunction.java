package org.corrwatch.flink.internal.wide;

import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.flink.internal.rows.VectorFlag;
import org.corrwatch.flink.internal.wide.WideMessage.VariableBlock;
import org.corrwatch.internal.blocks.BlockSearch;

/** Turns each search of a wide stream into its finding, and passes the other messages on. */
public final class SearchFunction extends RichMapFunction<WideMessage, WideMessage> {
  private static final long serialVersionUID = 1;

  private final int k;

  public SearchFunction(int k) {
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
    VariableBlock a = search.blocks().get(0);
    long[] pairs;
    if (search.blocks().size() == 1) {
      pairs = BlockSearch.within(rows(a), columns(a), k, Workers.single());
    } else {
      VariableBlock b = search.blocks().get(1);
      pairs = BlockSearch.between(rows(a), columns(a), rows(b), columns(b), k, Workers.single());
    }
    return new WideMessage.Found(search.key(), search.id(), pairs);
  }

  private static double[][] rows(VariableBlock block) {
    return block.rows().toArray(double[][]::new);
  }

  private static int[] columns(VariableBlock block) {
    return IntStream.range(block.offset(), block.offset() + block.rows().get(0).length).toArray();
  }
}
