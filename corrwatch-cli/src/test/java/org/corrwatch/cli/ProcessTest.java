package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, pipes, locks and limits. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(301, 600);

  private final List<Process> started = new ArrayList<>();
  @TempDir Path dir;
  private Path state;
  private Path output;

  @BeforeEach
  void nameFiles() {
    state = dir.resolve("run.state");
    output = dir.resolve("events.jsonl");
  }

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void killsLeaveEachEventInTheOutputOnce() throws Exception {
    Path file = SeededCsv.changingAt(301, 40_000).writeTo(dir.resolve("long.csv"));
    Object[] args = {
      "detect",
      file,
      "--method",
      "glr",
      "--baseline",
      "independent",
      "--trace",
      "--format",
      "jsonl",
      "--state",
      state,
      "--output",
      output
    };
    Cli.run(args);
    List<String> whole = events();
    long size = Files.size(output);
    Files.delete(state);
    Files.delete(output);

    for (long reached : new long[] {1, size / 3, size * 2 / 3}) {
      Process process = start(Cli.process(args));
      await(() -> !process.isAlive() || (Files.exists(output) && Files.size(output) >= reached));
      process.destroyForcibly().waitFor();
    }
    Cli.run(args);

    assertThat(started.get(0).exitValue()).as("killed").isEqualTo(137);
    assertThat(events()).hasSizeGreaterThan(4000).isEqualTo(whole);
  }

  @Test
  void idleInputIsSavedAndLockedAndSurvivesAKill() throws Exception {
    List<String> whole = uninterrupted();
    Process process = start(Cli.process(piped("--output", output)));
    send(process, ROWS.slice(0, 335).text());

    await(() -> savedRows() == 335);
    Cli second = Cli.pipe(ROWS.text(), piped("--output", output));
    process.destroyForcibly().waitFor();
    Cli.pipe(ROWS.slice(335, 600).text(), piped("--output", output));

    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("run.state is in use");
    assertThat(events()).isEqualTo(whole);
  }

  @Test
  void eventsAppearOnASlowPipeAndSigtermSavesAndSummarises() throws Exception {
    Process process = start(Cli.process(piped()));
    BufferedReader out = process.inputReader(UTF_8);
    send(process, ROWS.slice(0, 200).text());
    readUntil(out, "\"row\":200");
    send(process, ROWS.slice(200, 210).body());
    readUntil(out, "\"row\":210");

    process.toHandle().destroy();

    readUntil(out, "\"summary\"");
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(process.errorReader(UTF_8).lines()).isEmpty();
    assertThat(savedRows()).isEqualTo(210);
  }

  @Test
  void closedPipeEndsTheRunAndKeepsTheLastGoodState() throws Exception {
    Cli.pipe(ROWS.slice(0, 200).text(), piped());
    Process process = start(Cli.process(piped()));
    process.getInputStream().close();

    send(process, ROWS.slice(0, 250).text());

    assertFails(process, 1, "cannot write to standard output");
    assertThat(savedRows()).as("rows before the first lost event").isBetween(200L, 209L);
  }

  @Test
  void stateThatCannotBeWrittenLeavesTheLastGoodOne() throws Exception {
    Cli.pipe(ROWS.slice(0, 60).text(), piped());
    byte[] good = Files.readAllBytes(state);
    assertThat(good).as("too large for any later save to fit").hasSizeGreaterThan(1024);
    ProcessBuilder limited = Cli.process(piped()).redirectInput(input(ROWS));
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 1 && exec \"$@\"", "sh"));

    assertFails(start(limited), 1, "cannot save the state to " + state);
    assertThat(state).hasBinaryContent(good);
    assertThat(dir).isDirectoryNotContaining("glob:**.partial");
  }

  @Test
  void outputNeverReplacesTheFileOnStandardInput() throws Exception {
    File input = input(ROWS);

    assertFails(
        start(Cli.process("detect", "-", "-o", input).redirectInput(input)),
        2,
        "would overwrite the input");
  }

  @Test
  void jobTooLargeForTheHeapIsRefusedWithWhatItNeeds() throws Exception {
    String header =
        IntStream.range(0, 3000).mapToObj(j -> "é" + j).collect(Collectors.joining(","));
    SeededCsv wide =
        new SeededCsv(header, List.of("1,".repeat(2999) + "2", "3,".repeat(2999) + "5"));
    ProcessBuilder small = Cli.process("detect", "-", "--batch", 1000).redirectInput(input(wide));
    small.command().add(1, "-Xmx64m");

    assertFails(start(small), 2, "with 3,000 variables, needs about", "JAVA_OPTS=-Xmx");
  }

  @Test
  void outputIsUtf8InAnyLocale() throws Exception {
    SeededCsv named = new SeededCsv("a,Température,c,圧力,e,f", ROWS.lines());
    ProcessBuilder builder = Cli.process("detect", "-", "--train", 100).redirectInput(input(named));
    builder.environment().put("LC_ALL", "C");

    assertThat(new String(start(builder).getInputStream().readAllBytes(), UTF_8))
        .contains("Température", "圧力");
  }

  private Object[] piped(Object... options) {
    return pipedWith(state, options);
  }

  private static Object[] pipedWith(Path state, Object... options) {
    Stream<Object> usual =
        Stream.of("detect", "-", "--train", 100, "--trace", "--format", "jsonl", "--state", state);
    return Stream.concat(usual, Stream.of(options)).toArray();
  }

  private List<String> uninterrupted() throws IOException {
    Cli.pipe(ROWS.text(), piped("--output", output));
    List<String> events = events();
    Files.delete(state);
    Files.delete(output);
    return events;
  }

  /** Resumes from a copy of the state with one more row, and so learns how many it holds. */
  private long savedRows() throws IOException {
    if (!Files.exists(state)) {
      return 0;
    }
    Path copy = Files.write(dir.resolve("copy.state"), Files.readAllBytes(state));
    Cli run = Cli.pipe(ROWS.slice(599, 600).text(), pipedWith(copy));
    return run.events("summary").get(0).get("rows").asLong() - 1;
  }

  private List<String> events() throws IOException {
    return Files.readAllLines(output).stream()
        .filter(line -> !line.contains("\"summary\""))
        .toList();
  }

  private File input(SeededCsv rows) throws IOException {
    return rows.writeTo(dir.resolve("input.csv")).toFile();
  }

  private Process start(ProcessBuilder builder) throws IOException {
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private static void send(Process process, String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  private static void readUntil(BufferedReader out, String text) throws IOException {
    String line;
    do {
      line = out.readLine();
      assertThat(line).as("a line with " + text).isNotNull();
    } while (!line.contains(text));
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(10);
    }
  }

  private static void assertFails(Process process, int status, String... message)
      throws InterruptedException {
    List<String> err =
        process.errorReader(UTF_8).lines().filter(line -> !line.startsWith("Note")).toList();
    assertThat(err).singleElement().asString().startsWith("corrwatch: ").contains(message);
    assertThat(process.waitFor()).isEqualTo(status);
  }
}
