package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NormalTest {
  @Test
  void aRecordIsThePeakOfItsRankAmongTheLatestBlocksOrElseItsFloor() {
    SplittableRandom random = new SplittableRandom(1);
    Relation relation =
        Relation.alone(0, new Profile(Basis.LEVELS, 0, -3, 3, 1, 0, 3, 1, 1, false));
    Normal normal = new Normal(relation);
    Views views = new Views(new Relation[] {relation});
    float[] peaks = new float[1000];
    for (int count = 1; count <= peaks.length; count++) {
      // Whole numbers tie, and calm stretches stay below the floor.
      peaks[count - 1] = count / 100 % 3 == 1 ? 0 : random.nextInt(1 + count % 37);
      views.peaks[View.STEP.index][0] = peaks[count - 1];
      views.peaks[View.SPIKE.index][0] = 1; // or it would count as resting
      normal.closeBlock(views, 0, false);
      float[] latest = Arrays.copyOfRange(peaks, Math.max(0, count - Normal.BLOCKS), count);
      Arrays.sort(latest);
      int above = (int) (View.STEP.aboveRecord * (latest.length - 1));
      double record = Math.max(View.STEP.floor(relation), latest[latest.length - 1 - above]);
      assertThat(normal.record(View.STEP))
          .isEqualTo(count < Normal.LEAST_BLOCKS ? Double.POSITIVE_INFINITY : record);
    }
  }
}
