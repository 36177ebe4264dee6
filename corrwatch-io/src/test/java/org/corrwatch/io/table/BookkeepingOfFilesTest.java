package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file's or a folder's own records say of it is believed, and checked. */
class BookkeepingOfFilesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/org/corrwatch/io/table");

  @TempDir Path folder;

  private void refused(byte[] bytes, String words) throws IOException {
    Path file = Files.write(folder.resolve("bad.parquet"), bytes);
    assertThatThrownBy(() -> Read.of(file, GUESS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.parquet", "damaged", words);
  }

  /** Makes a folder with the two halves of a table, and the first half once more. */
  private Path parts(String name) throws IOException {
    Path inner = Files.createDirectories(folder.resolve(name));
    for (int part = 0; part < 3; part++) {
      Files.copy(
          SAMPLES.resolve("spark/part-0000" + part % 2 + ".snappy.parquet"),
          inner.resolve("part-" + part + ".parquet"));
    }
    return inner;
  }

  @Test
  void aPageWithAWrongChecksumIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLES.resolve("checksums.parquet"));
    byte[] value = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(1.25).array();
    bytes[
            new String(bytes, StandardCharsets.ISO_8859_1)
                    .indexOf(new String(value, StandardCharsets.ISO_8859_1))
                + 6] ^=
        1;
    refused(bytes, "page");
  }

  @ParameterizedTest
  @CsvSource({"24,counts 24 rows", "20,more or fewer values"})
  void rowCountsThatDisagreeAreRefused(int rowsInFile, String words) throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLES.resolve("pandas-snappy.parquet"));
    int start =
        bytes.length
            - 8
            - ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(bytes, start, bytes.length));
    footer.setNum_rows(rowsInFile).getRow_groups().get(0).setNum_rows(20);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(out.size() - start).array());
    out.write(bytes, 0, 4);
    refused(out.toByteArray(), words);
  }

  @Test
  void aFolderInsideADeltaTableHasOnlyItsLiveFiles() throws IOException {
    Path site = parts("site=north");
    Path log = Files.createDirectories(folder.resolve("_delta_log"));
    String add =
        "{\"add\":{\"path\":\"site=north/part-%d.parquet\",\"partitionValues\":{\"site\":\"north\"}}}\n";
    Files.writeString(
        log.resolve("0".repeat(20) + ".json"),
        "{\"metaData\":{\"partitionColumns\":[\"site\"]}}\n"
            + Read.lines(0, 3, part -> add.replace("%d", "" + part)));
    Files.writeString(
        log.resolve("0".repeat(19) + "1.json"),
        "{\"remove\":{\"path\":\"site=north/part-2.parquet\"}}");
    Read read = Read.of(site, GUESS);
    assertThat(read.names()).containsExactly("a", "b");
    assertThat(read.rows()).isEqualTo(Read.of(SAMPLES.resolve("spark"), GUESS).rows());
  }

  @Test
  void aSparkStreamHasOnlyItsCommittedFiles() throws IOException {
    Path day = parts("day=1");
    Path log = Files.createDirectories(folder.resolve("_spark_metadata"));

    Files.writeString(
        log.resolve("9.compact"),
        "v1\n{\"path\":\"s3a://lake/day=1/part-0.parquet\",\"action\":\"add\"}");
    Files.writeString(
        log.resolve("10"), "v1\n{\"path\":\"s3a://lake/day=1/part-1.parquet\",\"action\":\"add\"}");
    for (Path path : List.of(folder, day)) {
      assertThat(Read.of(path, GUESS).rows())
          .isEqualTo(Read.of(SAMPLES.resolve("spark"), GUESS).rows());
    }
  }

  @Test
  void whatARunLeavesBesideThePartsIsNoPart() throws IOException {
    Files.writeString(folder.resolve("part-0.csv"), Generated.wide("time", Generated::at));
    Files.writeString(folder.resolve("report.html"), "<!doctype html>");
    Files.writeString(folder.resolve("watch.state"), "CWRUN\n");
    Generated.assertTimes(Read.of(folder, GUESS));
  }

  @Test
  void aDurationHasTheUnitOfItsArrowSchema() throws IOException {
    assertThat(Read.of(SAMPLES.resolve("arrow-duration.parquet"), GUESS).times())
        .endsWith(Instant.EPOCH.plus(Duration.ofDays(23)));
  }
}
