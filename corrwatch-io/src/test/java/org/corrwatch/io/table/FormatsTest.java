package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        "pandas.xlsx",
        "mac-1904.xlsx"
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
    Path file = SAMPLES.resolve(name + ".npy");
    assertValues(Read.of(file, GUESS));
    assertThat(Tables.countRows(file, GUESS, 100)).isEqualTo(24);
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
            {"status":"success","warnings":["partial"],"data":{"resultType":"matrix","result":[
              {"metric":{"job":"a\\"b","__name__":"up"},"values":[[1700000000.5,"1"],[1700000015.5,"+Inf"]]},
              {"values":[[1700000000.5,"NaN"],[1700000015.5,"2e3"]],"metric":{}},
              {"metric":{"__name__":"h"},"histograms":[[1700000000,{"count":"1"}]]}]}}
            """);
    assertThat(read.names()).containsExactly("up{job=\"a\\\"b\"}", "{}");
    assertThat(read.rows()).containsExactly(List.of(1.0, Double.NaN), List.of(Double.NaN, 2000.0));
    assertThat(read.times()).startsWith(Instant.ofEpochMilli(1_700_000_000_500L));
    assertThat(read.notices()).contains("partial", "histograms in 1 series");
  }
}
