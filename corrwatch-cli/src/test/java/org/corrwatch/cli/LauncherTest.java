package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.internal.kernel.Kernels;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher's scripts in a small checkout, with a JDK and a Maven that are scripts. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      for option; do
        case $option in
          -XX:DumpLoadedClassList=*) echo java/lang/Object >"${option#*=}"; cat; exit ;;
          -XX:SharedArchiveFile=*/jsa | -XX:AOTCacheOutput=*) echo archive >"${option#*=}"; echo chatter; exit ;;
        esac
      done
      printf '%s\\n' "pid=$$" "$@" "input=$(cat)"
      """;
  private static final String MAVEN =
      """
      [ "$2" != -v ] || { echo "Apache Maven ${MAVEN_VERSION:-3.9.9}"; exit; }
      cat; echo build >>builds; sleep 0.2; echo "the compiler's words"
      [ -z "$BROKEN" ] || exit 1
      mkdir -p corrwatch-cli/target/lib
      touch corrwatch-cli/target/cli.jar corrwatch-cli/target/lib/core.jar
      """;

  @TempDir Path temp;
  private Path root;
  private Path source;
  private final Map<String, String> environment = new HashMap<>();

  private record Outcome(int status, List<String> out, String err) {}

  @BeforeEach
  void makeCheckout() throws IOException {
    root = temp.resolve("a checkout");
    for (String file :
        List.of("corrwatch", ".mvn/build-module.sh", "corrwatch-cli/src/dist/bin/corrwatch")) {
      write(root.resolve(file), Files.readString(Path.of("..", file)));
    }
    source = write(root.resolve("corrwatch-core/src/main/java/A.java"), "");
    write(temp.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
    environment.put("PATH", temp.resolve("tools") + ":" + System.getenv("PATH"));
    useJava("17.0.2");
    Files.createSymbolicLink(temp.resolve("link"), Path.of("a checkout/corrwatch"));
  }

  @Test
  void becomesJavaWithTheArgumentsAndInputUntouched() throws Exception {
    Process process = start("detect", "a b", "*", "");
    Outcome outcome = finish(process);
    assertThat(outcome.out())
        .startsWith("pid=" + process.pid())
        .endsWith("org.corrwatch.cli.Main", "detect", "a b", "*", "", "input=rows");
    assertThat(outcome.err()).contains("building");
  }

  @Test
  void buildsOnceWhenTwoStartTogether() throws Exception {
    for (Process process : List.of(start(), start())) {
      assertThat(finish(process).status()).isZero();
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainAfterASourceIsEditedOrDeletedButNotATest() throws Exception {
    Path test = write(root.resolve("corrwatch-core/src/test/java/ATest.java"), "");
    run();
    Files.writeString(test, "edited");
    assertThat(run().err()).isEmpty();
    Files.writeString(source, "edited");
    run();
    Files.delete(source);
    run();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void takesOverTheLockOfADeadBuild() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path lock = Files.createDirectories(root.resolve("target")).resolve("build.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
    assertThat(run().status()).isZero();
  }

  @Test
  void showsAFailedBuildAndTriesAgainNextTime() throws Exception {
    environment.put("BROKEN", "yes");
    assertFails("the compiler's words");
    environment.remove("BROKEN");
    assertThat(run().status()).isZero();
  }

  @Test
  void namesAToolThatIsOldOrMissing() throws Exception {
    environment.put("MAVEN_VERSION", "3.5.4");
    assertFails("Maven 3.6.3 or later, and mvn is 3.5.4");
    environment.remove("MAVEN_VERSION");
    useJava("11.0.9");
    assertFails("JDK 17 or later");
    useJava("17.0.2");
    run();
    useJava("1.8.0_302");
    assertFails("is Java 1.8.0_302, and 17 or later is needed");
    environment.put("JAVA_HOME", temp.toString());
    assertFails("has no bin/java");
  }

  @Test
  void leavesOutTheDefaultsThatJavaOptsWouldClashWith() throws Exception {
    assertThat(run().out())
        .anyMatch(x -> x.matches("-XX:\\+Use.*GC"))
        .anyMatch(x -> x.startsWith("-Xms"));
    environment.put("JAVA_OPTS", "-XX:+UseZGC -Xmx20m");
    assertThat(run().out())
        .containsSequence("-XX:+UseZGC", "-Xmx20m", "-cp")
        .filteredOn(x -> x.matches("-XX:\\+Use.*GC|-Xm.*"))
        .hasSize(2);
  }

  @Test
  void keepsAnArchiveForEachJavaAndRunsWithoutACache() throws Exception {
    List<String> first = archive();
    assertThat(first).hasSize(1).isEqualTo(archive());
    useJava("25");
    assertThat(archive()).singleElement().asString().startsWith("-XX:AOTCache=");
    useJava("21");
    assertThat(archive()).hasSize(1).isNotEqualTo(first);
    environment.put("CORRWATCH_CACHE", source.resolve("below a file").toString());
    assertThat(archive()).isEmpty();
  }

  @Test
  void addsTheVectorModuleInTheOfficialWayOnAnUntriedJava() throws Exception {
    assertThat(run().out())
        .contains("-Dcorrwatch.vector=on-demand")
        .doesNotContain("--add-modules");
    useJava("99");
    assertThat(run().out()).containsSequence("--add-modules", "jdk.incubator.vector");
  }

  @Test
  void theScriptForWindowsPassesTheSameOptions() throws Exception {
    environment.put("CORRWATCH_CACHE", "off");
    String script = Files.readString(Path.of("src/dist/bin/corrwatch.cmd"));
    List<String> options = run().out().stream().filter(x -> x.startsWith("-")).toList();
    assertThat(script.split("[\\s\"]+|OPTIONS=")).containsAll(options);
  }

  @Test
  void leavesAShortJobToTheQuickCompilerButForItsLoopsOverPairs() throws Exception {
    String quick = "-XX:TieredStopAtLevel=1";
    String suspects = Class.forName("org.corrwatch.past.PairSuspects").getName();
    assertThat(finish(start("inspect", source.toString())).out()).contains(quick);
    assertThat(finish(start("inspect", "-")).out()).doesNotContain(quick);
    write(temp.resolve("narrow.csv"), "1,2\n".repeat(2000));
    write(temp.resolve("wide.csv"), "1,2".repeat(2000) + "\n");
    assertThat(finish(start("detect", "narrow.csv")).out()).contains(quick);
    assertThat(finish(start("detect", "wide.csv")).out())
        .doesNotContain(quick)
        .anyMatch(x -> x.contains(Kernels.class.getPackageName()))
        .anyMatch(x -> x.contains(suspects));
    assertThat(finish(start("detect", source.toString(), "-o", "narrow.csv")).out())
        .doesNotContain(quick);
  }

  @Test
  void everyCommandOfTheRehearsalRuns() throws IOException {
    assertThat(Rehearsal.failures(temp)).isEmpty();
  }

  private void useJava(String version) throws IOException {
    Path home = temp.resolve("jdk " + version);
    write(home.resolve("bin/java"), "#!/bin/sh\n" + JAVA);
    write(home.resolve("bin/javac"), "#!/bin/sh\necho javac " + version);
    write(home.resolve("lib/modules"), "");
    write(
        home.resolve("release"),
        "JAVA_VERSION=\"" + version + "\"\nMODULES=\"java.base jdk.incubator.vector\"");
    environment.put("JAVA_HOME", home.toString());
  }

  private List<String> archive() throws Exception {
    Outcome outcome = run();
    assertThat(outcome.status()).isZero();
    return outcome.out().stream()
        .filter(x -> x.matches("-XX:(SharedArchiveFile|AOTCache)=.*"))
        .toList();
  }

  private void assertFails(String message) throws Exception {
    Outcome outcome = run();
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  private Outcome run() throws Exception {
    return finish(start());
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("./link"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(temp.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder
        .redirectInput(Files.writeString(Files.createTempFile(temp, "input", ""), "rows").toFile())
        .start();
  }

  private static Outcome finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out.lines().toList(), err);
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
