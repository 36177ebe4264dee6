package org.corrwatch.flink.internal.wide;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.environment.CheckpointConfig;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.corrwatch.Event;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.internal.codec.Wire;
import org.corrwatch.flink.internal.keyed.DetectorRecipe;
import org.corrwatch.flink.internal.state.LiveState;
import org.corrwatch.internal.blocks.BlockSearch;
import org.corrwatch.internal.blocks.SplitDetector;
import org.jspecify.annotations.Nullable;

/**
 * Merges the findings of each batch of a wide stream, and gives them to its detector in order. All
 * of a batch's searches are sent between two barriers, so an aligned checkpoint finds none waiting.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState before any other method
public final class MergeOperator extends AbstractStreamOperator<KeyedEvent>
    implements OneInputStreamOperator<WideMessage, KeyedEvent> {
  private static final long serialVersionUID = 1;
  private static final String ALIGNED =
      "a wide stream needs aligned checkpoints: enable checkpointing first, in the mode EXACTLY_ONCE,"
          + " and leave execution.checkpointing.unaligned.enabled false";

  private final DetectorRecipe recipe;
  private transient TimestampedCollector<KeyedEvent> collector;
  private transient LiveState<Merge> merges;

  public MergeOperator(DetectorRecipe recipe) {
    this.recipe = recipe;
  }

  /** With checkpointing off, Flink does not align even the barriers of a savepoint. */
  public static void requireAlignedCheckpoints(CheckpointConfig config) {
    if (!config.isCheckpointingEnabled()
        || config.isUnalignedCheckpointsEnabled()
        || config.getCheckpointingConsistencyMode() != CheckpointingMode.EXACTLY_ONCE) {
      throw new IllegalArgumentException(ALIGNED);
    }
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    collector = new TimestampedCollector<>(output);
    merges = new LiveState<>(this, context, Merge::new);
  }

  @Override
  public void processElement(StreamRecord<WideMessage> record) throws Exception {
    collector.setTimestamp(record);
    WideMessage message = record.getValue();
    Merge known = merges.find(message.key());
    Merge merge = known == null ? merges.create(message.key()) : known;
    merge.add(message);
    if (merge.detector == null && merge.idle()) {
      merges.remove(message.key());
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    merges.flush();
  }

  private final class Merge extends LiveState.Saved {
    private final String key;
    private final Queue<WideMessage> waiting = new ArrayDeque<>();
    private final Map<Long, List<long[]>> findings = new HashMap<>();
    private @Nullable SplitDetector detector;

    Merge(String key) {
      this.key = key;
    }

    boolean idle() {
      return waiting.isEmpty() && findings.isEmpty();
    }

    void add(WideMessage message) throws IOException {
      changed();
      if (message instanceof WideMessage.Found finding) {
        findings.computeIfAbsent(finding.id(), id -> new ArrayList<>()).add(finding.pairs());
      } else {
        waiting.add(message);
      }
      while (!waiting.isEmpty() && ready(waiting.element())) {
        apply(waiting.remove());
      }
    }

    private boolean ready(WideMessage message) {
      return !(message instanceof WideMessage.Batch batch)
          || findings.getOrDefault(batch.id(), List.of()).size() == batch.searches();
    }

    private void apply(WideMessage message) throws IOException {
      if (message instanceof WideMessage.Names names) {
        if (detector == null) {
          detector = recipe.buildHalf(names.names());
        } else {
          detector.columns(names.names());
        }
      } else if (message instanceof WideMessage.Told told) {
        if (detector == null || !detector.stopped()) {
          emit(told.event());
        }
      } else if (message instanceof WideMessage.Batch batch) {
        weigh(batch);
      } else {
        summarise(((WideMessage.End) message).rows());
        detector = null;
      }
    }

    private void weigh(WideMessage.Batch batch) {
      List<long[]> found = Objects.requireNonNull(findings.remove(batch.id()));
      Coherence coherence = BlockSearch.merge(found, recipe.settings().k());
      for (Event event : detector().add(coherence, batch.first(), batch.last())) {
        if (!(event instanceof Event.Start || event instanceof Event.Notice)) { // told already
          emit(event);
        }
      }
    }

    /** The detector has not seen the rows of a last, incomplete batch. */
    private void summarise(long rows) {
      Event.Summary seen = detector().summary();
      long taken = detector().stopped() ? seen.rows() : rows;
      emit(Event.of(seen.fields().with("rows", taken)));
    }

    private SplitDetector detector() {
      return Objects.requireNonNull(detector);
    }

    private void emit(Event event) {
      collector.collect(new KeyedEvent(key, event));
    }

    @Override
    protected void save(DataOutput out) throws IOException {
      if (!idle()) {
        throw new IllegalStateException(ALIGNED);
      }
      Wire.writeBytes(detector().save(), out);
    }

    @Override
    protected void restore(DataInput in, int version) throws IOException {
      detector = recipe.restoreHalf(in);
    }
  }
}
