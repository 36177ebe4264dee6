package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.corrwatch.flink.Row;

/** The command line, in a process of its own, as the reference for the job. */
final class DetectProcess {
  private DetectProcess() {}

  /** Returns what {@code detect} reports for one key. */
  static List<String> events(Path directory, String key, List<Row> rows, List<String> options)
      throws Exception {
    List<String> lines =
        new ArrayList<>(List.of("time," + String.join(",", rows.get(0).variables())));
    for (Row row : rows) {
      if (row.key().equals(key)) {
        lines.add(
            row.time()
                + ","
                + Arrays.stream(row.values())
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",")));
      }
    }
    Path table = Files.write(directory.resolve(key + ".csv"), lines);
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1");
    Collections.addAll(
        command, "-cp", System.getProperty("java.class.path"), "org.corrwatch.cli.Main");
    Collections.addAll(command, "detect", table.toString(), "--format", "jsonl");
    command.addAll(options);
    Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.lines().toList();
  }

  /** Returns the job's messages about one key, without the field that names it. */
  static List<String> ofKey(String key, List<String> messages) {
    String head = "{\"key\":\"" + key + "\",";
    return messages.stream()
        .filter(event -> event.startsWith(head))
        .map(event -> "{" + event.substring(head.length()))
        .toList();
  }
}
