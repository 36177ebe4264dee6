package org.corrwatch.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.TableKernel.LENGTH;
import static org.corrwatch.internal.kernel.TableKernel.ONE;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TableKernelTest {
  private static final int PAIRS = 10_000;
  private final SplittableRandom random = new SplittableRandom(1);
  private final short[] r = new short[PAIRS];
  private final short[] usual = new short[PAIRS];
  private final short[] marks = new short[PAIRS];

  @Test
  void thePairsThatAreFarInZAreMarked() {
    for (int i = 0; i < PAIRS; i++) {
      r[i] = (short) random.nextInt(-ONE, ONE);
      usual[i] = (short) random.nextInt(-ONE, ONE);
    }
    for (int limit : new int[] {LENGTH / 4, LENGTH / 2, LENGTH * 7 / 8}) {
      TableKernel.mark(r, usual, limit, marks);
      for (int i = 0; i < PAIRS; i++) {
        double now = (double) r[i] / ONE;
        double m = (double) usual[i] / ONE;
        double past = Math.abs(now - m) * LENGTH / limit - (1 - now * m);
        assertThat(marks[i] != 0 ? past > 0 : past < 0.07).isTrue();
      }
    }
  }

  @Test
  void aLastingChangeTooSmallForOneLookIsMarkedAfterSeveral() {
    short[] recent = new short[PAIRS];
    r[9000] = ONE / 2;
    int looks = 0;
    while (TableKernel.next(marks, 0, PAIRS) == PAIRS && looks++ < 100) {
      TableKernel.follow(recent, r, 2);
      TableKernel.mark(recent, usual, LENGTH * 3 / 8, marks);
    }
    assertThat(looks).isEqualTo(6); // 1 − 0.75⁶ is the first to pass 0.39/0.5
    assertThat(TableKernel.next(marks, 0, PAIRS)).isEqualTo(9000);
    assertThat(TableKernel.next(marks, 9001, PAIRS)).isEqualTo(PAIRS);
  }
}
