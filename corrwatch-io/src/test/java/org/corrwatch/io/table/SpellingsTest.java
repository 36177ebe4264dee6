package org.corrwatch.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in every way, is read as the same table. It is longer than the sample. */
class SpellingsTest {
  private static final int ROWS = 260;
  private static final String HEADER = "time,a,b\n";
  private static final String BODY = rows(0, ROWS);
  private static final String CLEAN = HEADER + BODY;

  @TempDir Path folder;

  private static Instant time(int row) {
    return LocalDate.of(2024, 1, 1).plusDays(row).atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  private static String day(int row, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
        .format(time(row).atOffset(ZoneOffset.UTC));
  }

  private static String day(int row) {
    return day(row, "yyyy-MM-dd");
  }

  private static double a(int row) {
    return row * 7 % 11 / 4.0 - 1;
  }

  private static double b(int row) {
    return 1000.5 + row * 5 % 13;
  }

  private static String rows(int from, int to) {
    return lines(from, to, i -> day(i) + "," + a(i) + "," + b(i));
  }

  private static String each(String format) {
    return lines(0, ROWS, i -> String.format(Locale.ROOT, format, day(i), a(i), b(i), i));
  }

  private static String timed(IntFunction<Object> time) {
    return HEADER + lines(0, ROWS, i -> time.apply(i) + "," + a(i) + "," + b(i));
  }

  private static Map<String, String> dialects() {
    Map<String, String> all = new LinkedHashMap<>();
    String semicolons = CLEAN.replace(',', ';');
    all.put("clean", CLEAN);
    all.put("no last line end", CLEAN.strip());
    all.put("CRLF", CLEAN.replace("\n", "\r\n"));
    all.put("CR", CLEAN.replace("\n", "\r"));
    all.put("CR CR LF", CLEAN.replace("\n", "\r\r\n"));
    all.put("tabs", CLEAN.replace(',', '\t'));
    all.put("bars", CLEAN.replace(',', '|'));
    all.put("sep line", "sep=;\n" + semicolons);
    all.put("decimal commas", semicolons.replace('.', ','));
    all.put("thousands points", semicolons.replace('.', ',').replace(";10", ";1.0"));
    all.put("thousands spaces", semicolons.replace('.', ',').replace(";10", ";1\u00a00"));
    all.put("thousands commas", HEADER + each("%s,%s,\"%,.1f\""));
    all.put("quoted decimal commas", HEADER + each("%s,\"%s\",\"%s\"").replace('.', ','));
    all.put("quotes", "\"time\", \"a\", \"b\"\n" + each("\"%s\", \"%s\", \"%s\""));
    all.put("aligned", "time            a        b\n" + each("%s %8s %8s"));
    all.put("percent and currency", HEADER + each("%s,%s%%,$%s"));
    all.put("exponents", HEADER + each("%s,%e,%.6E"));
    all.put("brackets", HEADER + each("%s,%(.2f,%s"));
    all.put("typographic minus", CLEAN.replace(",-", ",−"));
    all.put("units in cells", HEADER + each("%s,%s °C,%s W"));
    all.put("trailing separator", CLEAN.replace("\n", ",\n"));
    all.put("trailing separator in data", HEADER + BODY.replace("\n", ",\n"));
    all.put("index", ",time,a,b\n" + each("%4$d,%1$s,%2$s,%3$s"));
    all.put("index of R", HEADER + each("\"%4$d\",%1$s,%2$s,%3$s"));
    all.put("text column", "time,note,a,b\n" + each("%s,\"say \"\"hi\"\",\nthen go\",%s,%s"));
    all.put("time last", "a,b,time\n" + each("%2$s,%3$s,%1$s"));
    return all;
  }

  private static Map<String, String> layouts() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("titles", "Plant 3, line 2\nExported:,2024-09-30\nRate,100\n\n" + CLEAN);
    all.put("padded titles", "Report,,\nExported,2024-09-30,\n" + CLEAN + ",,\n,,\n");
    all.put("details with numbers", "lat,lon,height\n52.5,13.4,38\n\n" + CLEAN);
    all.put("comments", "# made by hand\n" + HEADER + rows(0, 2) + "# pause\n" + rows(2, ROWS));
    all.put("header in a comment", "# " + CLEAN);
    all.put("notes", CLEAN + "\nTotal,1,2\nSource: a plant, 2024\n");
    all.put("repeated header", HEADER + rows(0, 230) + "\n" + HEADER + rows(230, ROWS));
    all.put("pages", "Page 1\n" + HEADER + rows(0, 30) + "Page 2\n" + HEADER + rows(30, ROWS));
    all.put("units row", HEADER + ",°C,kW\n" + BODY);
    all.put("dashes as units", HEADER + ",-,-\n" + BODY);
    all.put("group row", "Details,Values,\n" + CLEAN);
    all.put("second table", CLEAN + "\nMonthly\ntime,c,d\n" + rows(0, 9));
    all.put("newest first", HEADER + lines(0, ROWS, i -> rows(ROWS - 1 - i, ROWS - i).strip()));
    all.put("long by time", "time,series,value\n" + each("%1$s,a,%2$s\n%1$s,b,%3$s"));
    all.put("long by series", "v,name,time\n" + each("%2$s,a,%1$s") + each("%3$s,b,%1$s"));
    all.put("long with a flag", "ok,time,tag,v\n" + each("good,%1$s,a,%2$s\ngood,%1$s,b,%3$s"));
    all.put("JSON Lines", each("{\"time\": \"%s\", \"a\": %s, \"b\": \"%s\"}"));
    all.put("JSON array", "[" + each("{\"time\":\"%s\",\"a\":%s,\"b\":%s},").strip() + "]");
    all.put("date and clock", "Date,Time,a,b\n" + each("%s,00:00:00,%s,%s"));
    all.put(
        "calendar",
        "year,month,day,a,b\n" + timed(i -> day(i, "yyyy,M,d")).substring(HEADER.length()));
    return all;
  }

  private static Map<String, String> times() {
    Map<String, String> all = new LinkedHashMap<>();
    for (String pattern :
        List.of(
            "yyyyMMdd",
            "dd/MM/yyyy",
            "M/d/yyyy h:mm a",
            "dd.MM.yy",
            "yy-MM-dd",
            "d-MMM-yy",
            "yyyyMMddHHmm")) {
      all.put(pattern, timed(i -> day(i, pattern)));
    }
    all.put("epoch seconds", timed(i -> time(i).getEpochSecond()));
    all.put("epoch seconds with a point", timed(i -> time(i).getEpochSecond() + ".0"));
    all.put("epoch milliseconds", timed(i -> time(i).toEpochMilli()));
    all.put("epoch microseconds", timed(i -> time(i).toEpochMilli() + "000"));
    all.put("epoch nanoseconds", timed(i -> time(i).toEpochMilli() + "000000"));
    all.put("serial numbers", timed(i -> 45_292 + i));
    all.put("offsets", timed(i -> time(i).atOffset(ZoneOffset.ofHours(i < 90 ? -5 : -4))));
    return all;
  }

  @TestFactory
  Stream<DynamicTest> everySpellingGivesTheCleanTable() {
    return Stream.of(dialects(), layouts(), times())
        .flatMap(all -> all.entrySet().stream())
        .map(
            one ->
                DynamicTest.dynamicTest(
                    one.getKey(), () -> check(one.getKey(), one.getValue().getBytes(UTF_8))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aByteOrderMarkSetsTheEncoding(String name) throws IOException {
    check(name, ("\ufeff" + CLEAN).getBytes(Charset.forName(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252 Température", "windows-1251 Температура"})
  void namesSurviveAnEncodingWithNoMark(String sample) throws IOException {
    String[] parts = sample.split(" ", -1);
    byte[] bytes = CLEAN.replace(",a,", "," + parts[1] + ",").getBytes(Charset.forName(parts[0]));
    assertThat(Read.of(bytes, GUESS).names()).containsExactly(parts[1], "b");
  }

  @Test
  void anEncodingThatCannotBeGuessedIsAskedFor() throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_16LE, Charset.forName("GBK"))) {
      byte[] bytes = CLEAN.replace(",a,", ",温度,").getBytes(charset);
      String said;
      try {
        said = Read.of(bytes, GUESS).notices();
      } catch (InputException e) {
        said = e.getMessage();
      }
      assertThat(said).contains("--encoding");
      assertThat(Read.of(bytes, GUESS.withEncoding(charset)).names()).containsExactly("温度", "b");
    }
  }

  @Test
  void gzipAndZipAreUnpacked() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    for (String member : List.of(HEADER + rows(0, 100), rows(100, ROWS))) {
      try (GZIPOutputStream out = new GZIPOutputStream(gzip)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    check("gzip", gzip.toByteArray());
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("data.csv"));
      out.write(CLEAN.getBytes(UTF_8));
    }
    check("zip", zip.toByteArray());
  }

  @Test
  void aCleanFileGivesNoNotice() throws IOException {
    assertThat(Read.of(CLEAN).notices()).isEmpty();
  }

  private void check(String what, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("table"), bytes);
    for (Read read : List.of(Read.of(file, GUESS), Read.of(bytes, GUESS))) {
      assertThat(read.names()).as(what).containsExactly("a", "b");
      assertThat(read.rows()).as(what).hasSize(ROWS);
      for (int row = 0; row < ROWS; row++) {
        assertThat(read.rows().get(row)).as(what).containsExactly(a(row), b(row));
        assertThat(read.times().get(row)).as(what).isEqualTo(time(row));
      }
    }
  }
}
