package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Generated.ROWS;
import static org.corrwatch.io.table.Generated.X;
import static org.corrwatch.io.table.Generated.at;
import static org.corrwatch.io.table.Generated.marked;
import static org.corrwatch.io.table.Generated.tall;
import static org.corrwatch.io.table.Generated.wide;
import static org.corrwatch.io.table.Read.GUESS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers and words that stand for no value. */
class MissingValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-200",
        "-7999",
        "6999",
        "32767",
        "-1",
        "5000",
        "-273.15",
        "9.9E+37",
        "Bad Input",
        "Comm Fail",
        "Störung",
        "****",
        "[-11059] No Good Data For Calculation"
      })
  void aMarkThatRecursIsMissingWhereverItFirstComes(String mark) throws IOException {
    for (int[] span : new int[][] {{0, 5}, {0, 150}, {300, 310}, {ROWS - 4, ROWS}}) {
      Generated.Cell gone = (i, j) -> i >= span[0] && i < span[1] && j % 2 == 1;
      String tall =
          tall(
              "t,s,v",
              false,
              (i, j) -> at(i) + ",s" + j + "," + (gone.of(i, j).equals(true) ? mark : X[i][j]));
      for (String text : List.of(marked(span[0], span[1], mark), tall)) {
        Read read = Read.of(text);
        Generated.assertValues(read, gone);
        assertThat(read.notices()).contains(mark, "--literal");
      }
    }
  }

  @Test
  void aSensorMayBeOutForAllOfTheFirstRows() throws IOException {
    for (String mark : List.of("-200", "Shutdown")) {
      Generated.assertValues(Read.of(marked(0, 300, mark)), (i, j) -> i < 300 && j % 2 == 1);
    }
  }

  @Test
  void theGuessCanBeTurnedOff() throws IOException {
    assertThat(Read.of(marked(300, 310, -200), GUESS.withLiteral(true)).rows().get(300))
        .endsWith(-200.0);
    assertThatThrownBy(() -> Read.of(marked(300, 310, "Offline"), GUESS.withLiteral(true)))
        .hasMessageContaining("'Offline' is not a number");
  }

  @Test
  void theSameNumberAmongItsNeighboursIsAValue() throws IOException {
    Read read =
        Read.of(
            wide(
                "time",
                Generated::at,
                (i, j) -> j == 0 ? Math.rint(X[i][j] - 250) : i % 50 == 9 ? -200 : X[i][j]));
    assertThat(read.rows().stream().map(row -> row.get(0)))
        .contains(-200.0)
        .doesNotContain(Double.NaN);
    assertThat(read.rows().get(9)).endsWith(Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 100, 4096})
  void restFullLoadAndBlockSizesAreReal(double value) throws IOException {
    Read read = Read.of(wide("time", Generated::at, (i, j) -> i % 50 == 9 ? value : X[i][j] / 10));
    assertThat(read.rows().get(9)).containsOnly(value);
  }

  @Test
  void aLikelyMarkerInOneVariableIsToldOf() throws IOException {
    Read read =
        Read.of(wide("time", Generated::at, (i, j) -> j == 0 && i % 20 == 9 ? -200 : X[i][j]));
    assertThat(read.rows().get(9)).startsWith(-200.0);
    assertThat(read.notices()).contains("--missing -200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"51.249.7", "5O.1", "<0.5"})
  void aGarbledNumberIsAnErrorHoweverOftenItComes(String cell) {
    assertThatThrownBy(() -> Read.of(marked(300, 310, cell))).hasMessageContaining("line 302");
  }

  @Test
  void readingAheadHidesNoRowBeforeAFault() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), marked(300, 310, -200) + at(ROWS) + ",1,2x3,3,4\n");
    try (Table table = Tables.open(file, GUESS, Workers.single())) {
      for (int row = 0; row < ROWS; row++) {
        assertThat(table.next()).isTrue();
        assertThat(table.takeNotices()).hasSize(row == 300 ? 1 : 0);
      }
      assertThatThrownBy(table::next).hasMessageContaining("'2x3'");
    }
  }
}
