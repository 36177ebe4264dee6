package org.corrwatch.flink.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.types.Either;
import org.apache.flink.util.clock.ManualClock;
import org.apache.flink.util.clock.RelativeClock;
import org.corrwatch.flink.Sample;
import org.junit.jupiter.api.Test;

class PartitionWatermarksTest implements WatermarkOutput {
  private static final Duration IDLE = Duration.ofMinutes(1);

  private final ManualClock clock = new ManualClock();
  private boolean paused;
  private final PartitionWatermarks partition =
      new PartitionWatermarks(Duration.ZERO, IDLE, new InputClock());
  private long complete = Long.MIN_VALUE;
  private boolean idle;

  /** Like a real one, it moves between any two readings unless it is paused. */
  private final class InputClock implements RelativeClock {
    @Override
    public long relativeTimeMillis() {
      return clock.relativeTimeMillis();
    }

    @Override
    public long relativeTimeNanos() {
      clock.advanceTime(Duration.ofNanos(paused ? 0 : 1));
      return clock.relativeTimeNanos();
    }
  }

  @Override
  public void emitWatermark(Watermark watermark) {
    complete = watermark.getTimestamp() + 1;
  }

  @Override
  public void markIdle() {
    idle = true;
  }

  @Override
  public void markActive() {
    idle = false;
  }

  private void hear(String key, long time) {
    partition.onEvent(Either.Right(new Sample(key, "s", Instant.EPOCH, 0)), time, this);
  }

  private long look() {
    partition.onPeriodicEmit(this);
    return complete;
  }

  @Test
  void noMinorityOfWrongClocksMovesItOrHoldsIt() {
    hear("right", 1_000);
    hear("ahead", 9_000_000);
    assertThat(look()).isEqualTo(1_000);

    hear("right", 2_000);
    hear("behind", 5);
    assertThat(look()).isEqualTo(2_000);
  }

  @Test
  void oneWildTimeIsForgottenWithTheNextRecord() {
    hear("only", 9_000_000);
    hear("only", 1_000);

    assertThat(look()).isEqualTo(1_000);
  }

  @Test
  void streamThatEndedHoldsAReplayOnlyUntilItIsOutlasted() {
    hear("ended", 0);
    for (int time = 1; time <= PartitionWatermarks.OUTLASTED; time++) {
      hear("busy", time);
    }
    assertThat(look()).isZero();

    hear("busy", 200_000);
    assertThat(look()).isEqualTo(200_000);
  }

  @Test
  void pausedPartitionTurnsIdleOnlyOnceItIsResumed() {
    hear("only", 7);
    look();
    clock.advanceTime(IDLE.plusMillis(1));

    paused = true;
    look();
    assertThat(idle).isFalse();

    paused = false;
    look();
    assertThat(idle).isTrue();
  }

  @Test
  void stuckClockIsIdleUntilItMoves() {
    for (int second = 0; second < 3 * IDLE.toSeconds(); second++) {
      hear("stuck", 7);
      look();
      assertThat(idle).isEqualTo(second > IDLE.toSeconds());
      clock.advanceTime(Duration.ofSeconds(1));
    }

    hear("stuck", 8);
    assertThat(look()).isEqualTo(8);
    assertThat(idle).isFalse();
  }
}
