package org.corrwatch.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideTest {
  private static Detector.Builder paper() {
    return Detector.builder()
        .method(Method.GLR)
        .independent()
        .afterAlarm(AfterAlarm.RESTART)
        .trace(true);
  }

  @ParameterizedTest
  @CsvSource({"GLR, 1, RESTART, 2", "CUSUM, 2, STOP, 5", "SR, 2, RESTART, 70"})
  void blocksGiveTheEventsOfOneProcess(Method method, int k, AfterAlarm after, int blocks)
      throws Exception {
    Detector.Builder builder = paper().method(method).k(k).afterAlarm(after);
    List<Row> rows = GeneratedRows.streams(List.of("a", "b"), 41, 254, 100);

    OperatorRun run =
        new OperatorRun(FlinkDetector.of(builder.settings()).trace(true).blocks(blocks)::wide)
            .finish(3, rows);

    assertThat(run.events()).isEqualTo(OperatorRun.library(builder, rows));
    assertThat(run.events("a", Event.Alarm.class)).isNotEmpty();
  }

  @Test
  void gapsStuckSensorsCopiesAndNewSeriesSurviveSavepointAtAnotherParallelism() throws Exception {
    List<Row> rows = GeneratedRows.rows("a", 41, 254, 100);
    for (int i = 0; i < rows.size(); i++) {
      double[] values = rows.get(i).values();
      values[3] = 7;
      values[30] = i >= 40 && i < 190 ? 1 : values[30];
      values[12] = i % 7 == 3 || (i >= 60 && i < 150) ? Double.NaN : values[12];
      values[5] = i >= 200 ? values[35] : values[5];
      values[6] = i >= 200 ? values[36] : values[6];
      int p = i < 113 ? 38 : 41;
      rows.set(
          i,
          new Row(
              "a",
              GeneratedRows.time(i < 75 ? i : i + 500),
              GeneratedRows.names(41).subList(0, p),
              Arrays.copyOf(values, p)));
    }
    OperatorRun run = new OperatorRun(FlinkDetector.of(paper().settings()).trace(true)::wide);

    run.from(run.suspend(2, rows.subList(0, 115))).finish(3, rows.subList(115, rows.size()));

    assertThat(run.events()).isEqualTo(OperatorRun.library(paper(), rows));
    assertThat(run.events("a", Event.Notice.class)).asString().contains("gap", "Stuck", "New");
  }

  @Test
  void whatNeedsTheRowsThemselvesIsRefusedByName() {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment();
    DataStream<Row> rows = env.fromData(GeneratedRows.rows("a", 2, 1, 1));

    assertRefused(paper().method(Method.SCAN), rows, "method glr, cusum or sr, not scan");
    assertRefused(Detector.builder().method(Method.SR), rows, "baseline independent, not learn");
    assertRefused(paper().afterAlarm(AfterAlarm.HOLD), rows, "restart or stop, not hold");
    env.enableCheckpointing(1000).getCheckpointConfig().enableUnalignedCheckpoints();
    assertRefused(paper(), rows, "aligned checkpoints");
  }

  private static void assertRefused(Detector.Builder builder, DataStream<Row> rows, String why) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FlinkDetector.of(builder.settings()).wide(rows))
        .withMessageContaining(why);
  }
}
