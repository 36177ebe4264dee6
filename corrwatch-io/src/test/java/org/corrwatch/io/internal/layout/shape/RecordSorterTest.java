package org.corrwatch.io.internal.layout.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.corrwatch.io.internal.cells.ReadLog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordSorterTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 4000, 100_000, 1 << 24})
  void theOrderIsThatOfAStableSortHoweverMuchIsSpilled(long runBytes) throws IOException {
    Random random = new Random(2);
    List<List<Long>> records = new ArrayList<>();
    try (RecordSorter sorter = new RecordSorter(3, 2, runBytes, new ReadLog("in"))) {
      for (long i = 0; i < 5000; i++) {
        long[] record = {random.nextInt(40) - 20, random.nextInt(3), i};
        sorter.add(record);
        records.add(Arrays.stream(record).boxed().toList());
      }
      records.sort(
          Comparator.<List<Long>, Long>comparing(r -> r.get(0)).thenComparing(r -> r.get(1)));
      for (int passes = 0; passes < 2; passes++) {
        List<List<Long>> sorted = new ArrayList<>();
        for (RecordSorter.Pass pass = sorter.pass(); pass.next(); ) {
          sorted.add(Arrays.stream(pass.record).boxed().toList());
        }
        assertThat(sorted).isEqualTo(records);
      }
    }
  }
}
