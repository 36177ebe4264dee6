package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Binary formats, as other programs write them; make.py among the resources says how. */
class FormatsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/org/corrwatch/io/table");

  private static void assertValues(Read read) {
    assertThat(read.rows()).hasSize(24);
    for (int row = 0; row < 24; row++) {
      assertThat(read.rows().get(row))
          .isEqualTo(List.of(row == 5 ? Double.NaN : row / 4.0 - 2, 1000.0 + 3 * row));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pandas-snappy.parquet",
        "pandas-gzip.parquet",
        "polars-zstd.parquet",
        "polars-lz4.parquet",
        "nanos-half.parquet",
        "millis-decimal.parquet",
        "spark",
        "pandas-period.parquet",
        "checksums.parquet",
        "strict.xlsx",
        "pandas.xlsx",
        "mac-1904.xlsx",
        "iso-dates.xlsx",
        "hive-series",
        "delta"
      })
  void typedFormatsGiveTheirTimesAndValues(String name) throws IOException {
    Read read = Read.of(SAMPLES.resolve(name), GUESS);
    assertThat(read.names()).containsExactly("a", "b");
    assertValues(read);
    assertThat(read.times())
        .startsWith(Instant.parse("2024-01-01T00:00:00Z"))
        .endsWith(Instant.parse("2024-01-24T00:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"float64", "float32-fortran", "float16-big-endian", "batches", "batches-fortran"})
  void arraysAreReadInEveryOrder(String name) throws IOException {
    assertValues(Read.of(SAMPLES.resolve(name + ".npy"), GUESS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages-1", "pages-2", "pages-split"})
  void columnsAreDecodedAcrossPagesAndNulls(String name) throws IOException {
    Path file = SAMPLES.resolve(name + ".parquet");
    Read read = Read.of(Tables.open(file, GUESS, Workers.of(Runnable::run, 2)));
    assertThat(read.rows()).hasSize(700);
    for (int i = 0; i < 700; i++) {
      assertThat(read.rows().get(i))
          .containsExactly(
              i % 11 == 3 ? Double.NaN : i * 7 % 13 / 4.0,
              i / 100 == 2 ? Double.NaN : Math.floorDiv(i, 90) / 2.0,
              i * i % 641 / 8.0);
    }
  }

  @Test
  void arraysOfIntegersKeepTheirSigns() throws IOException {
    assertThat(Read.of(SAMPLES.resolve("uint8.npy"), GUESS).rows())
        .containsExactly(List.of(0.0, 255.0), List.of(128.0, 7.0));
    assertThat(Read.of(SAMPLES.resolve("int64.npy"), GUESS).rows())
        .containsExactly(List.of(-5.0, 0x1p40), List.of(3.0, -0x1p40));
  }

  @ParameterizedTest
  @ValueSource(strings = {"float64.npy", "polars-zstd.parquet", "pandas.xlsx"})
  void binaryFormatsMayComeThroughAPipe(String name) throws IOException {
    assertValues(Read.of(Files.readAllBytes(SAMPLES.resolve(name)), GUESS));
  }

  @Test
  void otherSheetsAreNamed() throws IOException {
    Path book = SAMPLES.resolve("mac-1904.xlsx");
    assertThat(Read.of(book, GUESS).notices()).contains("'Data'", "'Notes'", "--sheet");
    assertValues(Read.of(book, GUESS.withSheet("2")));
    assertThatThrownBy(() -> Read.of(book, GUESS.withSheet("Sums")))
        .hasMessageContaining("'Notes', 'Data'");
  }

  @ParameterizedTest
  @CsvSource({
    "pandas-zone.parquet,2023-12-31T18:30:00Z,+05:30",
    "pandas-weeks.parquet,2023-12-28T00:00:00Z,",
    "pandas-quarters.parquet,2024-01-01T00:00:00Z,",
    "pandas-timedelta.parquet,1970-01-01T00:00:00Z,",
    "arrow-duration.parquet,1970-01-01T00:00:00Z,",
    "clocks.xlsx,1970-01-01T22:00:00Z,"
  })
  void timesThatTheFormatOnlyNotesAreHonoured(String name, Instant first, ZoneOffset offset)
      throws IOException {
    Read read = Read.of(SAMPLES.resolve(name), GUESS);
    assertValues(read);
    assertThat(read.times()).startsWith(first).isSorted().doesNotHaveDuplicates();
    try (Table table = Tables.open(SAMPLES.resolve(name), GUESS, Workers.single())) {
      assertThat(table.timeStyle().offset()).isEqualTo(offset);
    }
  }

  @Test
  void levelsAreJoinedAndListsAndIdsLeftOut() throws IOException {
    assertThat(Read.of(SAMPLES.resolve("pandas-levels.parquet"), GUESS).names())
        .containsExactly("north 1 a", "it's 2 b");
    Read read = Read.of(SAMPLES.resolve("lists.parquet"), GUESS);
    assertValues(read);
    assertThat(read.notices()).contains("'tags'", "'id'");
  }

  @ParameterizedTest
  @CsvSource({
    "encrypted-footer,encrypted",
    "encrypted-column,encrypted",
    "only-lists,lists or maps"
  })
  void whatIsNotReadIsRefusedByName(String name, String words) {
    assertThatThrownBy(() -> Read.of(SAMPLES.resolve(name + ".parquet"), GUESS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  /** Puts the later half of the rows at the first place, and the earlier at the second. */
  private static void copyHalves(Path folder, String later, String earlier) throws IOException {
    for (String place : List.of(later, earlier)) {
      Files.createDirectories(folder.resolve(place).getParent());
      Files.copy(
          SAMPLES.resolve("spark/part-0000" + (place.equals(later) ? 1 : 0) + ".snappy.parquet"),
          folder.resolve(place));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "part.0.parquet,part.1.parquet",
    "bucket=0/000000_0,bucket=1/000000_0",
    "y=2024/half=b/x.parquet,y=2024/half=c/x.parquet"
  })
  void aFolderIsOneTableInTimeOrder(String later, String earlier, @TempDir Path folder)
      throws IOException {
    copyHalves(folder, later, earlier);
    assertValues(Read.of(folder, GUESS));
  }

  @Test
  void partsOfTextFollowTheirNumbers(@TempDir Path folder) throws IOException {
    for (int row = 0; row < 24; row++) {
      Files.writeString(
          folder.resolve("part-" + row + ".csv"),
          "a,b\n" + (row == 5 ? "" : row / 4.0 - 2) + "," + (1000 + 3 * row) + "\n");
    }
    assertValues(Read.of(folder, GUESS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"commitInfo":{}} |
      {"add":{"path":"a%20b.parquet","deletionVector":{"storageType":"u"}}} | deletion vectors
      {"metaData":{"configuration":{"delta.columnMapping.mode":"name"}}} | column mapping
      {"protocol":{"minReaderVersion":3,"readerFeatures":["catalogManaged"]}} | catalogManaged
      {"add":{"path":"../other.parquet"}} | outside its folder
      """)
  void aDeltaLogSaysWhichFilesAreLive(String action, String refusal, @TempDir Path folder)
      throws IOException {
    copyHalves(folder, "a b.parquet", "c.parquet");
    copyHalves(folder, "removed.parquet", "never-added.parquet");
    Path log = Files.createDirectory(folder.resolve("_delta_log"));
    Files.writeString(
        log.resolve("0".repeat(20) + ".json"),
        """
        {"add":{"path":"removed.parquet"}}
        {"add":{"path":"c.parquet"}}
        """);
    Files.writeString(
        log.resolve("0".repeat(19) + "1.json"),
        """
        {"add":{"path":"a%20b.parquet"}}
        {"remove":{"path":"removed.parquet"}}
        """
            + action);
    if (refusal == null) {
      assertValues(Read.of(folder, GUESS));
    } else {
      assertThatThrownBy(() -> Read.of(folder, GUESS)).hasMessageContaining(refusal);
    }
  }

  @Test
  void anUnknownCodecIsNamed() {
    assertThatThrownBy(() -> Read.of(SAMPLES.resolve("brotli.parquet"), GUESS))
        .hasMessageContaining("compressed with BROTLI");
  }

  @Test
  void aPrometheusReplyHasAVariableForEachSeries() throws IOException {
    Read read =
        Read.of(
            """
            {"status":"success","warnings":["PromQL warning: mixed"],"data":{"resultType":"matrix","result":[
              {"metric":{"job":"a\\"b","__name__":"up"},"values":[[1700000000.5,"1"],[1700000015.5,"+Inf"]]},
              {"values":[[1700000000.5,"NaN"],[1700000015.5,"2e3"]],"metric":{}},
              {"metric":{"__name__":"h"},"histograms":[[1700000000,{"count":"1"}]]}]}}
            """);
    assertThat(read.names()).containsExactly("up{job=\"a\\\"b\"}", "{}");
    assertThat(read.rows()).containsExactly(List.of(1.0, Double.NaN), List.of(Double.NaN, 2000.0));
    assertThat(read.times()).startsWith(Instant.ofEpochMilli(1_700_000_000_500L));
    assertThat(read.notices()).contains("mixed", "histograms in 1 series");
  }
}
