package org.corrwatch.cli.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewindingTableTest {
  private static final int ROWS = 320_000;

  @TempDir Path dir;
  private int openings;

  @ParameterizedTest
  @CsvSource({"1000, 1", ROWS + ", 3"})
  void opensAgainOnlyAfterALongLookAndGivesEveryRowAndNoticeOnce(int looked, int opened)
      throws IOException {
    String rows =
        IntStream.range(0, ROWS)
            .mapToObj(i -> i % 7 + "," + i % 1013 + ",x\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(dir.resolve("in.csv"), "a,b,remark\n" + rows);
    List<Double> all = IntStream.range(0, ROWS).mapToObj(i -> (double) (i % 1013)).toList();

    try (RewindingTable table = new RewindingTable(open(file), () -> open(file))) {
      assertThat(first(looked, table.preview())).isEqualTo(all.subList(0, looked));
      assertThat(first(looked, table.preview())).isEqualTo(all.subList(0, looked));
      assertThat(first(ROWS + 1, table)).isEqualTo(all);
      assertThat(table.takeNotices()).singleElement().asString().contains("'remark'");
    }
    assertThat(openings).isEqualTo(opened);
  }

  private Table open(Path file) throws IOException {
    openings++;
    return Tables.open(
        file, TableOptions.defaults().withSeriesColumns(List.of("none")), Workers.single());
  }

  private static List<Double> first(int rows, Table table) throws IOException {
    List<Double> values = new ArrayList<>();
    while (values.size() < rows && table.next()) {
      values.add(table.values()[1]);
    }
    return values;
  }
}
