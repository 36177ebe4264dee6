package org.corrwatch.cli.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTableTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", "1,oops,3\n"})
  void givesTheSameRowsNoticesAndFaultAsItsSource(String ending) throws IOException {
    String rows =
        IntStream.range(0, 60_000)
            .mapToObj(i -> i % 7 + "," + i % 11 + "," + i % 13 + "\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(dir.resolve("in.csv"), "a,b,c\n" + rows + ending);

    List<String> plain = transcript(open(file));

    assertThat(plain).hasSizeGreaterThan(50_000);
    assertThat(transcript(new ReadAheadTable(open(file)))).isEqualTo(plain);
  }

  private static Table open(Path file) throws IOException {
    return Tables.open(file, TableOptions.defaults(), Workers.single());
  }

  private static List<String> transcript(Table table) {
    List<String> seen = new ArrayList<>();
    try (table) {
      while (table.next()) {
        seen.add(Arrays.toString(table.values()) + table.takeNotices());
      }
      seen.addAll(table.takeNotices());
    } catch (IOException e) {
      seen.add(e.getMessage());
    }
    return seen;
  }
}
