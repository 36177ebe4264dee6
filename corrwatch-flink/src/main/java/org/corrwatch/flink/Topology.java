package org.corrwatch.flink;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.UnionTransformation;
import org.apache.flink.util.OutputTag;
import org.corrwatch.flink.internal.keyed.DetectorRecipe;
import org.corrwatch.flink.internal.keyed.DetectorSink;
import org.corrwatch.flink.internal.rows.PackOperator;
import org.corrwatch.flink.internal.rows.Parcel;
import org.corrwatch.flink.internal.rows.RefusedReading;
import org.corrwatch.flink.internal.rows.RowOperator;
import org.corrwatch.flink.internal.rows.RowRules;
import org.corrwatch.flink.internal.rows.RowSink;
import org.corrwatch.flink.internal.wide.BatchSink;
import org.corrwatch.flink.internal.wide.MergeOperator;
import org.corrwatch.flink.internal.wide.SearchFunction;
import org.corrwatch.flink.internal.wide.WideMessage;

/** Joins the operators. Savepoints hold their ids, and the names of the types' serializers. */
final class Topology {
  private static final OutputTag<RefusedReading> REFUSED =
      new OutputTag<>("corrwatch-refused", new CodecType<>(RefusedReading.class));

  private Topology() {}

  static FlinkDetector.Results keyed(
      String uid, DataStream<? extends Reading> readings, RowRules rules, DetectorRecipe recipe) {
    SingleOutputStreamOperator<KeyedEvent> events =
        rows(
            uid + "-keyed",
            readings,
            rules,
            KeyedEvent.class,
            (key, out) -> new DetectorSink(recipe, key, out));
    return results(uid + "-keyed", events, events.getSideOutput(REFUSED));
  }

  static FlinkDetector.Results wide(
      String uid,
      DataStream<? extends Reading> readings,
      RowRules rules,
      DetectorRecipe recipe,
      int blocks) {
    SingleOutputStreamOperator<WideMessage> batches =
        rows(
            uid + "-wide-batch",
            readings,
            rules,
            WideMessage.class,
            (key, out) -> new BatchSink(recipe, blocks, key, out));
    // Or a slot would stand idle while the end of its search waits in a buffer that is not full.
    batches.setBufferTimeout(0);
    DataStream<WideMessage> searched =
        named(
            uid + "-wide-search",
            batches
                .partitionCustom((Long slot, int slots) -> (int) (slot % slots), WideMessage::slot)
                .flatMap(new SearchFunction(recipe.settings().k()), batches.getType()));
    String merge = uid + "-wide-merge";
    DataStream<KeyedEvent> events =
        searched
            .keyBy(WideMessage::key, Types.STRING)
            .transform(merge, new CodecType<>(KeyedEvent.class), new MergeOperator(recipe))
            .uid(merge);
    return results(uid + "-wide", events, batches.getSideOutput(REFUSED));
  }

  private static <T> SingleOutputStreamOperator<T> rows(
      String uid,
      DataStream<? extends Reading> readings,
      RowRules rules,
      Class<T> type,
      RowSink.Factory<T> sinks) {
    return parcels(uid + "-pack", readings, rules)
        .keyBy(Parcel::key, Types.STRING)
        .transform(uid, new CodecType<>(type), new RowOperator<>(rules, sinks, REFUSED))
        .uid(uid);
  }

  /** Packs at the parallelism of each input, since a change of it would shuffle a key's rows. */
  @SuppressWarnings("unchecked") // a union's inputs have its type
  private static <R extends Reading> DataStream<Parcel> parcels(
      String uid, DataStream<R> readings, RowRules rules) {
    if (readings.getTransformation() instanceof UnionTransformation<R> union) {
      List<DataStream<Parcel>> parts = new ArrayList<>();
      for (Transformation<?> input : union.getInputs()) {
        DataStream<R> part =
            new DataStream<>(readings.getExecutionEnvironment(), (Transformation<R>) input);
        parts.add(parcels(uid + "-" + parts.size(), part, rules));
      }
      return parts.stream().reduce(DataStream::union).orElseThrow();
    }
    SingleOutputStreamOperator<Parcel> parcels =
        readings.transform(uid, new CodecType<>(Parcel.class), new PackOperator<R>(rules)).uid(uid);
    parcels
        .getTransformation()
        .setParallelism(
            readings.getParallelism(), readings.getTransformation().isParallelismConfigured());
    return parcels;
  }

  private static FlinkDetector.Results results(
      String uid, DataStream<KeyedEvent> events, DataStream<RefusedReading> refused) {
    return new FlinkDetector.Results(
        events,
        named(
            uid + "-as-rejected",
            refused.map(RefusedReading::rejected, new CodecType<>(Rejected.class))),
        refused);
  }

  private static <T> DataStream<T> named(String uid, SingleOutputStreamOperator<T> operator) {
    return operator.name(uid).uid(uid);
  }
}
