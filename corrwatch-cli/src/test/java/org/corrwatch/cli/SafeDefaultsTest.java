package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing of the user's is written over or given away. */
class SafeDefaultsTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(301, 400);

  @TempDir Path dir;

  @Test
  void noOutputReplacesOrJoinsThePartsOfAFolder() throws IOException {
    Path folder = Files.createDirectory(dir.resolve("parts"));
    Path part = ROWS.writeTo(folder.resolve("part-0.csv"));
    Path linked = ROWS.writeTo(dir.resolve("outside.csv"));
    Files.createSymbolicLink(folder.resolve("part-1.csv"), linked);
    Path alias = Files.createSymbolicLink(dir.resolve("alias"), folder);

    for (Path target :
        List.of(part, linked, alias.resolve("part-0.csv"), folder.resolve("part-2.csv"))) {
      assertThat(Cli.run("detect", folder, "--output", target).err()).contains("among the parts");
      assertThat(Cli.run("detect", alias, "--report", target).err()).contains("among the parts");
      assertThat(Cli.run("fit", folder, "--output", target).err()).contains("among the parts");
    }
    assertThat(part).hasContent(ROWS.text());
    assertThat(linked).hasContent(ROWS.text());
  }

  @Test
  void stateSharesNoFileWithInputOrOutput() throws IOException {
    Path input = ROWS.writeTo(dir.resolve("rows.partial"));
    Path state = dir.resolve("state");
    Path link = Files.createSymbolicLink(dir.resolve("link"), state);

    for (Path output : List.of(link, dir.resolve("state.partial"), dir.resolve("state.lock"))) {
      assertThat(Cli.run("detect", input, "--state", state, "--output", output).err())
          .contains("would overwrite a file of --state");
    }
    assertThat(Cli.run("detect", input, "--state", dir.resolve("rows")).err())
        .contains("would overwrite the input");
    assertThat(input).hasContent(ROWS.text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit --output", "detect --state"})
  void newFileOfRawValuesIsPrivateAndAnOldOneKeepsItsMode(String command) throws IOException {
    String[] words = command.split(" ", -1);
    Path file = dir.resolve("saved");
    Cli.pipe(ROWS.slice(0, 200).text(), words[0], "-", words[1], file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    assertThat(Cli.pipe(ROWS.text(), words[0], "-", words[1], file).status()).isZero();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "watch --prometheus=localhost:1 --query=q --bearer-token=hush",
        "watch --prometheus=localhost:1 --query=q --token hush",
        "watch --prometheus=localhost:1 --query=q -phush",
        "watch --prometheus=localhost:1 --query=q --header X-Key: hush",
        "watch --prometheus=localhost:1 --query=q --step --header=X-Key:hush",
        "detect https://me:hush@localhost/rows.csv",
        "inspect localhost/rows.csv?token=hush",
        "detect - --baseline=https://localhost//hush/",
        "detect - --output https://localhost/hush",
        "https://localhost/hush"
      })
  void mistypedCommandIsQuotedWithoutItsSecret(String command) {
    Cli run = Cli.pipe("", (Object[]) command.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).doesNotContain("hush");
  }

  @Test
  void optionsComeFromAFileAndTheCommandLineWins() throws IOException {
    Path input = ROWS.writeTo(dir.resolve("rows.csv"));
    Path config =
        Files.writeString(
            dir.resolve("options"),
            """
        # Generated rows
        --format jsonl --train=100 \\
        --arl 500
        --exclude 'x0' --exclude x2
        --no-adapt
        """);

    assertThat(Cli.run("detect", input, "--config", config).out())
        .isEqualTo(
            Cli.run(
                    "detect",
                    input,
                    "--format=jsonl",
                    "--train=100",
                    "--arl=500",
                    "--exclude=x0,x2",
                    "--no-adapt")
                .out())
        .contains("\"alarm\"");
    assertThat(
            Cli.run("detect", "--config=" + config, "--arl=50", "--exclude", "x4", "--adapt", input)
                .out())
        .isEqualTo(
            Cli.run("detect", input, "--format=jsonl", "--train=100", "--arl=50", "--exclude=x4")
                .out());
    assertThat(Cli.run("detect", input, "--config", config, "--output", config).err())
        .contains("would overwrite the file of --config");
    Files.writeString(config, "--alr 500");
    assertThat(Cli.run("detect", input, "--config", config).err()).contains("unknown option --alr");
    assertThat(Cli.run("detect", input, "--config", "absent").err()).contains("cannot be read");
  }
}
