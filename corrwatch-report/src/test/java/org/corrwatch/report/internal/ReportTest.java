package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  @TempDir Path folder;
  private Path page;

  @BeforeEach
  void name() {
    page = folder.resolve("report.html");
  }

  @Test
  void theSummaryNeedsNoScript() throws IOException {
    Story story = new Story(page, List.of("flow", "level", "heat")).rows(500);
    story.alarm(40, story.pair(0, 1, 0.82, -0.04)).rows(100).clear(1);
    assertThat(story.summary())
        .contains(
            "Correlations changed around 2025-03-01 07:40",
            "flow and level stopped moving together: their correlation went from 0.82 to −0.04.",
            "caught at 2025-03-01 08:19. It was over by 2025-03-01 09:59.",
            "Read 600 rows of 3 variables, from 2025-03-01 00:00 to 2025-03-01 09:59 UTC.",
            "learned from the first 300 rows",
            "about once in 6.9 days");
  }

  @Test
  void aQuietRunTellsItsClosestCall() throws IOException {
    TimeStyle dates = new TimeStyle(true, null);
    Story story = new Story(page, Story.names(3), BaselineSource.LEARN, dates, 0);
    story.times = row -> Story.DAWN.plus(Duration.ofDays(row - 1));
    story.rows(360).evidence = 6;
    story.rows(10).evidence = 1;
    assertThat(story.rows(30).summary())
        .contains("No alarm in 10 batches", "closest on 2026-03-05, at 75% of the alarm threshold");
  }

  @Test
  void aLastingChangeStandsOutAmongAsManyAlarmsAsChanceGives() throws IOException {
    Story story = new Story(page, Story.names(3)).rows(Story.TRAINING);
    for (int alarm = 1; alarm <= 60; alarm++) {
      story.rows(5000).alarm(10, story.pair(0, alarm == 30 ? 2 : 1, 0, 0.9)).rows(500);
      if (alarm == 30) {
        story.relearn(alarm);
      } else {
        story.clear(alarm);
      }
    }
    assertThat(story.summary())
        .contains(
            "60 alarms, where chance alone would give about 33",
            "Alarm 30, which lasted: x0 and x2");
    JsonNode alarms = Story.data(page).get("alarms");
    assertThat(alarms.get(29).has("excerpt")).isTrue();
    assertThat(alarms.get(30).has("excerpt")).isFalse();
  }

  @Test
  void broadAlarmsAreDatedAmongManyOthers() throws IOException {
    Story story = new Story(page, Story.names(3)).rows(Story.TRAINING);
    for (int alarm = 1; alarm <= 6; alarm++) {
      Event.Pair[] pairs = {story.pair(0, 1, 0, 0.9)};
      story.rows(60).alarm(10, alarm == 2 || alarm == 4 ? new Event.Pair[0] : pairs).clear(alarm);
    }
    assertThat(story.summary())
        .contains("at once: Alarm 2 at 2025-03-01 06:59, Alarm 4 at 2025-03-01 08:59.");
  }

  @Test
  void aResumedRunSaysWhatCameBefore() throws IOException {
    Story story = new Story(page, Story.names(3), BaselineSource.LEARN, null, 5000);
    story.alarms = 2;
    List<Event.Pair> pairs = List.of(story.pair(0, 2, 0, 0.7));
    story.report.inherit(
        List.of(
            new Event.Alarm(
                2,
                4900,
                null,
                4871,
                null,
                List.of("x0"),
                pairs,
                false,
                9,
                null,
                1,
                null,
                null,
                0)));
    assertThat(story.rows(100).summary()).contains("an earlier change goes on");
    assertThat(story.clear(2).summary())
        .contains(
            "No new change was found",
            "Alarm 2, from an earlier run: x0 and x2 began to move together",
            "caught at row 4,900. It was over by row 5,100.",
            "resumed after 5,000 earlier rows and 2 alarms");
    assertThat(Story.data(page).at("/trainedUntil").asInt()).isZero();
  }

  @Test
  void seriesFollowTheirNamesWhenColumnsChange() throws IOException {
    Story story = new Story(page, List.of("a", "b"));
    story.values = () -> new double[] {story.row, -story.row};
    story.rows(400).names = List.of("c", "a");
    story.values = () -> new double[] {0.5, story.row};
    JsonNode excerpt =
        Story.data(story.rows(20).alarm(20, story.pair(1, 0, 0, 1)).write())
            .at("/alarms/0/excerpt");
    int first = excerpt.get("firstRow").asInt();
    for (int row = first; row <= 420; row++) {
      assertThat(excerpt.at("/series/0/" + (row - first)).asInt()).isEqualTo(row);
      assertThat(excerpt.at("/series/1/" + (row - first)).isNull()).isEqualTo(row <= 400);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theImpliedLevelGoesOnWhereTheVariableWouldHave(boolean wanders) throws IOException {
    Story story = new Story(page, Story.names(3));
    double[] level = new double[3];
    double[] unshifted = new double[701];
    story.values =
        () -> {
          double[] move = story.simulation.nextRow();
          move[0] = 2 * move[1] - move[2] + 0.05 * move[0];
          Arrays.setAll(level, j -> move[j] + (wanders ? level[j] : 0));
          unshifted[(int) story.row] = 50 + level[0];
          return new double[] {50 + level[0] + (story.row > 600 ? 9 : 0), level[1], level[2]};
        };
    story.rows(604).departure(1, 4, unshifted[604] + 9, unshifted[604]).rows(50);

    JsonNode excerpt = Story.data(story.write()).at("/departures/0/excerpt");

    for (int row = 601; row <= 654; row++) {
      assertThat(excerpt.at("/expected/" + (row - excerpt.get("firstRow").asInt())).asDouble())
          .isCloseTo(unshifted[row], within(wanders ? 1.2 : 0.25));
    }
    assertThat(story.summary()).contains("x0 parted from its partners around 2025-03-01 10:00");
  }

  @Test
  void aLargeOffsetDoesNotRoundASeriesFlat() throws IOException {
    Story story = new Story(page, Story.names(2));
    story.values = () -> new double[] {1e12 + (story.row % 4) * 0.25, 1e-30 * (story.row % 2)};
    JsonNode series =
        Story.data(story.rows(400).alarm(20, story.pair(0, 1, 0, 1)).write())
            .at("/alarms/0/excerpt/series");
    assertThat(series.at("/0/0").asDouble()).isEqualTo(1e12 + 0.25);
    assertThat(series.at("/1/0").asDouble()).isEqualTo(1e-30);
  }

  @Test
  void theSameRunGivesTheSameBytesWithUplotsLicence() throws IOException {
    String first = Files.readString(new Story(page, Story.names(5)).rows(700).write());
    assertThat(new Story(page, Story.names(5)).rows(700).write()).hasContent(first);
    assertThat(first).contains("Leon Sorokin", "Permission is hereby granted");
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }

  @Test
  void aPageThatCannotBeWrittenIsRefusedBeforeTheRun() {
    assertThatThrownBy(() -> new Story(folder.resolve("absent/report.html"), Story.names(2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent");
    assertThatThrownBy(() -> new Story(folder, Story.names(2))).isInstanceOf(InputException.class);
  }
}
