package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.moves.PlainCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What becomes of the changes that the paper's rules and the scan of independent rows find. */
class PaperEpisodesTest {
  /** x3 and x7 are tied for long, then not, then again. Meanwhile x1 and x2 are tied briefly. */
  private static Rows lastingTwice() {
    return new Rows(3300, 12, 1)
        .link(3, 7, 0.99, 1000, 2400)
        .link(1, 2, 0.99, 1800, 2000)
        .link(3, 7, 0.99, 3000, 3300);
  }

  private static List<String> story(List<Event> events) {
    List<String> story = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Event.Alarm alarm) {
        story.add(String.join(" ", alarm.variables().stream().limit(2).sorted().toList()));
      } else if (event instanceof Ending) {
        story.add(event.type());
      }
    }
    return story;
  }

  @ParameterizedTest
  @CsvSource({"SCAN,true", "GLR,true", "SR,true", "GLR,false"})
  void anAcceptedChangeHidesNoOtherEndsInSilenceAndIsSeenAgain(Method method, boolean independent) {
    Rows rows = lastingTwice();
    Detector.Builder builder = rows.quiet().method(method).j1(6);

    assertThat(story(rows.through(independent ? builder.independent() : builder)))
        .containsExactly("x3 x7", "relearn", "x1 x2", "clear", "x3 x7");
  }

  @ParameterizedTest
  @CsvSource({"SCAN,true", "GLR,true", "CUSUM,false"})
  void savingAtAnyStageChangesNoEvent(Method method, boolean independent) throws IOException {
    Rows rows = lastingTwice();
    Detector.Builder builder = rows.quiet().method(method).j1(6).trace(true);
    Detector detector = (independent ? builder.independent() : builder).build();
    List<Event> events = new ArrayList<>();
    for (int row = 0; row < 3300; row += 132) {
      events.addAll(detector.addBatch(rows.part(row, row + 132)));
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      detector.save(saved);
      detector = builder.restore(new ByteArrayInputStream(saved.toByteArray()));
    }

    assertThat(events).isEqualTo(rows.through(builder));
  }

  @ParameterizedTest
  @EnumSource(names = {"GLR", "CUSUM", "SR"})
  void aLearnedRuleSeesALinkBreakAndItsFiguresAreThoseOfTheRows(Method method) {
    Rows rows = new Rows(1400, 12, 2).link(3, 7, 0.97, 0, 1000).accumulate();
    List<Event.Alarm> alarms =
        Rows.only(Event.Alarm.class, rows.through(rows.quiet().method(method).j1(6)));

    assertThat(story(List.copyOf(alarms))).containsExactly("x3 x7");
    Event.Alarm alarm = alarms.get(0);
    assertThat(alarm.onsetRow()).isBetween(951L, 1051L);
    assertThat(alarm.j()).isGreaterThan(2.5);
    assertThat(alarm.pairs().get(0).before()).isGreaterThan(0.85);
    assertThat(alarm.pairs().get(0).after())
        .isCloseTo(PlainCorrelation.of(since(rows, 3, alarm), since(rows, 7, alarm)), within(1e-9));
  }

  private static double[] since(Rows rows, int column, Event.Alarm alarm) {
    return Arrays.stream(rows.part((int) alarm.onsetRow() - 1, (int) alarm.row()))
        .mapToDouble(row -> row[column])
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"SCAN,true", "GLR,false"})
  void aBroadChangeThatLastsIsOneAlarm(Method method, boolean independent) {
    Rows rows = new Rows(2500, 20, 3).block(20, 0.8, 1000, 2500);
    Detector.Builder builder = rows.quiet().method(method);
    List<Event> events = rows.through(independent ? builder.independent() : builder);

    assertThat(Rows.only(Event.Alarm.class, events))
        .extracting(Event.Alarm::broad)
        .containsExactly(true);
    assertThat(Rows.only(Event.Relearn.class, events)).hasSize(1);
  }

  @Test
  void departuresAmongIndependentVariablesAreLearnedMeanwhileAndChangeNoAlarm() {
    Rows rows = lastingTwice();
    Detector.Builder builder = rows.quiet().independent();
    List<Event.Alarm> alone = Rows.only(Event.Alarm.class, rows.through(builder));
    rows.map(700, 730, x -> x + 100, 11);

    List<Event> events = rows.through(builder.departures(true).excursions(true));

    assertThat(Rows.only(Event.Alarm.class, events))
        .extracting(Event.Alarm::row)
        .isEqualTo(alone.stream().map(Event.Alarm::row).toList());
    assertThat(Rows.only(Finding.class, events).get(0).variables()).containsExactly("x11");
  }
}
