package org.corrwatch.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast path, its threads, and pipes. */
class StreamingTest {
  private static Table open(String text, int threads) throws IOException {
    InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
    return Tables.open(in, "in.csv", GUESS, Workers.of(Runnable::run, threads));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyNumberGetsTheBitsThatTheJdkGivesIt(int threads) throws IOException {
    Random random = new Random(7);
    List<String> formats =
        List.of(
            "%.0f", "%.3f", "%.7g", "%.15g", "%.17g", "%.18e", "%+.2f", "%.25f", " %s ", "\"%s\"");
    List<List<Double>> expected = new ArrayList<>();
    StringBuilder text = new StringBuilder("a,b,c,d,e\r\n");
    for (int row = 0; row < 12_000; row++) {
      List<String> cells = new ArrayList<>();
      for (int j = 0; j < 5; j++) {
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
        cells.add(String.format(Locale.ROOT, formats.get(random.nextInt(formats.size())), value));
      }
      expected.add(cells.stream().map(cell -> Double.valueOf(cell.replace("\"", ""))).toList());
      text.append(String.join(",", cells)).append("\r\n");
    }
    assertThat(Read.of(open(text.toString(), threads)).rows()).isEqualTo(expected);
    String german = text.toString().replace(',', ';').replace('.', ',');
    assertThat(Read.of(open(german, threads)).rows()).isEqualTo(expected);
    assertThatThrownBy(() -> Read.of(open(text + "1,2,x,4,5\r\n", threads)))
        .hasMessageContaining("line 12002, column 3");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void jsonLinesGiveTheSameRowsHoweverEachIsWritten(int threads, @TempDir Path folder)
      throws IOException {
    List<String> forms =
        List.of(
            "{\"time\":%d,\"note\":\"x\",\"a\":%s,\"b\":null}",
            "{\"time\": %d, \"note\": \"a\\\"}\", \"a\": \"%s\", \"b\": null}",
            "{\"a\":%2$s,\"time\":%1$d}",
            "{\"time\":%d,\"note\":[1,2],\"a\":%se0,\"b\":null}");
    String text =
        lines(
            0,
            9000,
            i -> String.format(Locale.ROOT, forms.get(i % 7 % 4), 1_700_000_000 + i, i % 97 / 8.0));
    Path file =
        Files.writeString(
            folder.resolve("in.jsonl"),
            text + "{\"time\":1700009000,\"note\":\"x\",\"a\":1,\"c\":5}\n");
    Read read = Read.of(Tables.open(file, GUESS, Workers.of(Runnable::run, threads)));
    assertThat(read.names()).containsExactly("a", "b", "c");
    assertThat(read.rows().get(9000)).containsExactly(1.0, Double.NaN, 5.0);
    for (int i = 0; i < 9000; i++) {
      assertThat(read.rows().get(i)).containsExactly(i % 97 / 8.0, Double.NaN, Double.NaN);
      assertThat(read.times().get(i).getEpochSecond()).isEqualTo(1_700_000_000L + i);
    }
  }

  @Test
  void aLineMayBeLongerThanABlock() throws IOException {
    Read read = Read.of(open(lines(0, 8, i -> (i * 3 % 5 + ".5,").repeat(70_000) + i), 2));
    assertThat(read.rows()).hasSize(8);
    assertThat(read.rows().get(7)).hasSize(70_001).startsWith(1.5).endsWith(7.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n|%d.5,3\n",
        "time;a;b\r\n|170000000%1$d;%1$d,5;3\r\n",
        "|{\"a\":%d.5,\"b\":3}\n"
      })
  void aRowOnAPipeIsGivenAsSoonAsItsLineIsComplete(String form) throws IOException {
    String[] parts = form.split("\\|", -1);
    Pipe pipe = new Pipe();
    pipe.write(parts[0]);
    for (int row = 0; row < 4; row++) {
      pipe.write(String.format(Locale.ROOT, parts[1], row));
    }
    try (Table table = Tables.open(pipe, "pipe", GUESS, Workers.of(Runnable::run, 2))) {
      for (int row = 0; row < 10; row++) {
        if (row >= 4) {
          pipe.write(String.format(Locale.ROOT, parts[1], row));
        }
        assertThat(table.next()).isTrue();
        assertThat(table.values()).containsExactly(row + 0.5, 3);
      }
    }
  }

  /** A pipe on which a read that would wait fails the test. */
  private static final class Pipe extends InputStream {
    private final StringBuilder waiting = new StringBuilder();

    void write(String text) {
      waiting.append(text);
    }

    @Override
    public int available() {
      return waiting.length();
    }

    @Override
    public int read() {
      assertThat(waiting).as("what a read would wait for").isNotEmpty();
      int first = waiting.charAt(0);
      waiting.deleteCharAt(0);
      return first;
    }

    @Override
    public int read(byte[] into, int from, int most) {
      int count = Math.max(1, Math.min(most, available()));
      for (int i = 0; i < count; i++) {
        into[from + i] = (byte) read();
      }
      return count;
    }
  }
}
