package org.corrwatch.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.corrwatch.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredSavepointsTest {
  @ParameterizedTest
  @CsvSource({"v1, KEYED", "v1, WIDE"})
  void savepointOfEachVersionCarriesOn(String version, StoredSavepoints.Job job) throws Exception {
    String savepoint =
        getClass().getResource("/stored/" + version + "/" + job.directory).toString();

    Run run = job.run().from(savepoint).finish(2, StoredSavepoints.samples(false));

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
