package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the file, x3 follows x1 from row 901, which is 15:00. */
class PastCommandsTest {
  private final SeededCsv table = SeededCsv.changingAt(901, 1400).timed(row -> row);
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = table.writeTo(folder.resolve("rows.csv"));
  }

  @Test
  void explainTellsTheChangeInSentencesWhetherGivenATimeOrARow() {
    Cli byTime = Cli.run("explain", file, "--at", "2024-01-01 15:00");

    assertThat(byTime.out())
        .startsWith("1 change stands out at 2024-01-01 15:00 UTC (row 901).\n")
        .containsPattern(
            "1\\. x[13]'s correlation with x[13] went from -?0\\.0\\d to 0\\.9\\d \\(p ")
        .contains("the 90 rows up to 2024-01-01 16:29 UTC with the 900 before")
        .isEqualTo(Cli.pipe(table.text(), "explain", "-", "--at", 901).out());
    assertThat(Cli.run("explain", file, "--at", 601).out())
        .startsWith("Nothing stands out")
        .contains("may be chance");
  }

  @Test
  void explainBoundsItsRowsKeepsTheirNumbersAndRanksGroups() {
    Cli run =
        Cli.run(
            "explain",
            file,
            "--at=901",
            "--from=201",
            "--to=950",
            "--group=x([13])",
            "--format=jsonl");
    JsonNode summary = run.events("summary").get(0);

    assertThat(Stream.of("first_row", "row", "last_row").map(name -> summary.get(name).asInt()))
        .containsExactly(201, 901, 950);
    assertThat(run.events("group")).hasSize(2);
    assertThat(run.events("change").get(0).get("kind").asText()).isEqualTo("link");
    assertThat(run.events("change").get(0).get("group"))
        .isEqualTo(run.events("group").get(0).get("name"));
  }

  @Test
  void explainNamesSeriesThatStopOrBegin() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : table.lines()) {
      lines.add(
          line
              + (lines.size() < 900
                  ? "," + lines.size() % 7 + ".5,"
                  : ",," + lines.size() % 5 + ".5"));
    }
    new SeededCsv(table.header() + ",old,new", lines).writeTo(file);

    assertThat(Cli.run("explain", file, "--at=901").out())
        .contains("Stopped reporting: old.\nBegan to report: new.\n");
  }

  @Test
  void regimesAgreeInAllFormsAndKeepTheFilesRowNumbers() {
    List<JsonNode> regimes =
        Cli.run("regimes", file, "--from=101", "--ignore=300/400", "--format=jsonl")
            .events("regime");
    JsonNode second = regimes.get(1);
    List<String> csv =
        Cli.run("regimes", file, "--from=101", "--ignore=300/400", "--format=csv")
            .out()
            .lines()
            .toList();

    assertThat(regimes).hasSize(2);
    assertThat(regimes.get(0).get("first_row").asInt()).isEqualTo(101);
    assertThat(regimes.get(0).has("p_value")).isFalse();
    assertThat(second.get("first_row").asInt()).isCloseTo(901, within(10));
    assertThat(second.get("last_time").asText()).isEqualTo("2024-01-01T23:19:00Z");
    assertThat(csv).hasSize(3).allMatch(line -> line.split(",", -1).length == 11);
    assertThat(csv.get(2))
        .startsWith("2," + second.get("first_row") + ",1400,")
        .endsWith("," + second.at("/pairs/0/after"))
        .contains(",x1,x3,");
    assertThat(Cli.run("regimes", file).out())
        .startsWith("2 regimes in 1,400 rows of 6 variables.\n")
        .contains("x1 and x3 went from");
    assertThat(Cli.run("regimes", file, "--to=900").out()).startsWith("No change of correlation");
  }

  @ParameterizedTest
  @CsvSource({"regimes,--sort,2 regimes", "explain,--at=901,1 change"})
  void theReportNamesNoFolderAndNeverReplacesTheInput(
      String command, String option, String headline) throws IOException {
    Path page = folder.resolve("page.html");

    assertThat(Cli.run(command, file, option, "--report", page).status()).isZero();
    assertThat(Files.readString(page))
        .contains("<h1>" + headline, "rows.csv", "<svg")
        .doesNotContain(folder.toString());
    assertThat(Cli.run(command, file, option, "--report", file).status()).isEqualTo(2);
    assertThat(Cli.run(command, file, option, "--output", file).status()).isEqualTo(2);
    assertThat(file).hasContent(table.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          explain FILE --at 2025-01-01 | 1,400 rows, from 2024-01-01 00:00 UTC (row 1) to 2024-01-01 23:19 UTC (row 1400)
          explain FILE --at 2023-01-01 | 1,400 rows, from
          explain FILE --at 30 | leaves 29 and 1371
          explain FILE --at 901 --to 904 | leaves 900 and 4
          explain FILE --at noon | neither a row number
          explain FILE --at 2024-01-01 --time-column none | has no times
          explain FILE --at 901 --group job | fits none of the variables: x0
          explain FILE --at 901 --group x.* | needs brackets
          explain FILE --at 901 --group (x | not a regular expression
          explain FILE --at 901 --query up | does not go with a FILE
          explain --at 901 | give a FILE, or --prometheus and --query
          explain FILE | --at
          regimes FILE --to 59 | has 59 rows, from
          regimes FILE --from 2025-01 | has no rows
          """)
  void whatCannotBeAnsweredIsRefusedWithItsCause(String command, String message) {
    Cli run =
        Cli.run(
            Stream.of(command.split(" ", -1))
                .map(word -> word.equals("FILE") ? file : word)
                .toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
