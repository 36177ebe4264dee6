package org.corrwatch.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.corrwatch.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredSavepointsTest {
  static Stream<Path> savepoints() throws Exception {
    Path stored = Path.of(StoredSavepointsTest.class.getResource("/stored").toURI());
    try (Stream<Path> files = Files.walk(stored)) {
      return files
          .filter(file -> file.endsWith("_metadata"))
          .map(Path::getParent)
          .sorted()
          .toList()
          .stream();
    }
  }

  /** The second savepoint holds whatever the first had that is no longer read. */
  @ParameterizedTest
  @MethodSource("savepoints")
  void savepointOfEachVersionCarriesOnAndIsSavedAgain(Path savepoint) throws Exception {
    String name = savepoint.getFileName().toString().toUpperCase(Locale.ROOT);
    List<Sample> rest = StoredSavepoints.samples(false);
    OperatorRun run = StoredSavepoints.Job.valueOf(name).run().from(savepoint.toUri().toString());

    run.from(run.suspend(1, rest.subList(0, 55))).finish(2, rest.subList(55, rest.size()));

    assertThat(run.rejected()).isEmpty();
    for (String key : List.of("a", "b")) {
      assertThat(run.events(key, Event.Start.class)).isEmpty();
      assertThat(run.events(key, Event.Summary.class))
          .extracting(Event.Summary::rows)
          .containsExactly((long) StoredSavepoints.ROWS);
      assertThat(run.events(key, Event.Alarm.class))
          .anySatisfy(
              alarm -> {
                assertThat(alarm.row()).isGreaterThan(StoredSavepoints.QUIET);
                assertThat(alarm.variables().subList(0, 2)).isSubsetOf("s0", "s2", "s4");
              });
    }
  }
}
