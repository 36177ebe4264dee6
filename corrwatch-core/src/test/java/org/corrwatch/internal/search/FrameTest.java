package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.kernel.ScalarTileKernel;
import org.corrwatch.internal.kernel.TileKernel;

class FrameTest {
  @Property(tries = 200, seed = "4")
  void noPairFallsBelowTheFloorOfItsOwnGap(
      @ForAll @IntRange(min = 3, max = 400) int n, @ForAll long seed) {
    UnitVectors units = new UnitVectors(n, ROWS);
    int[] all = units.load(Shape.COMMON_FACTOR.rows(n, ROWS, seed), new BitSet(), Workers.single());
    Frame.Plain plain = new Frame.Plain(units);
    for (Frame frame : List.of(plain, Frame.Magnified.around(plain, all, all))) {
      for (TileKernel kernel : List.of(new ScalarTileKernel(), Kernels.tiles())) {
        float[] rows = frame.pack(all, 0, ROWS, true, ROWS, new float[0]);
        float[] columns = frame.pack(all, 0, ROWS, false, kernel.width(), new float[0]);
        float[] tile = new float[ROWS * kernel.width()];
        assertThat(kernel.next(rows, 0, columns, 0, 1, frame.dimension(), 0, tile)).isZero();
        for (int a : all) {
          for (int b : all) {
            assertThat(Math.abs(tile[a * kernel.width() + b]))
                .isGreaterThanOrEqualTo(frame.floor(Math.abs(units.signedGap(a, b))));
          }
        }
      }
    }
  }
}
