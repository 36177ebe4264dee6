package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.corrwatch.BaselineSource;
import org.corrwatch.io.TimeStyle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    story.alarm(40, story.pair(0, 1, 0.82, -0.04)).rows(100).over(1);
    assertThat(story.summary())
        .contains(
            "One incident, around 2025-03-01 07:40",
            "flow and level stopped moving together: their correlation went from 0.82 to -0.04.",
            "It was over by 2025-03-01 09:59.",
            "covers 600 rows, from 2025-03-01 00:00 to 2025-03-01 09:59 UTC.",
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
        .contains("There was no incident", "closest on 2026-03-05, at 75% of the alarm threshold");
  }

  @Test
  void theWorstAndTheLatestIncidentsKeepTheirPlotsAndTheWorstLeads() throws IOException {
    Story story = new Story(page, Story.names(3)).rows(Story.TRAINING);
    for (int alarm = 1; alarm <= 300; alarm++) {
      story
          .rows(20)
          .scoring(alarm == 150 ? 9 : 1)
          .alarm(10, story.pair(0, alarm == 150 ? 2 : 1, 0, 0.9))
          .over(alarm);
    }
    assertThat(story.summary())
        .containsSubsequence(
            "300 incidents", "Incident 150 (high)", "x0 and x2", "Incident 1 (low)");
    JsonNode incidents = Story.data(page).at("/runs/0/incidents");
    assertThat(incidents.at("/149/findings/0").has("excerpt")).isTrue();
    assertThat(incidents.at("/150/findings/0").has("excerpt")).isFalse();
    assertThat(incidents.at("/299/findings/0").has("excerpt")).isTrue();
  }

  @Test
  void aResumedRunKeepsTheEarlierIncidentsAndGoesOnWithTheirPlots() throws IOException {
    Path charts = folder.resolve("charts");
    Story whole = new Story(page, Story.names(3));
    whole.values = () -> new double[] {whole.row % 7, whole.row % 5, 0};
    whole
        .rows(601)
        .detail(4, 0, 0)
        .alarm(40, whole.pair(0, 1, 0, 0.9))
        .notice("stuck")
        .rows(10)
        .over(1)
        .write();
    whole.report.keep(charts);
    Report next = new Report("story.csv", TimeStyle.UTC, whole.report.commands);
    next.recall(charts);
    Story resumed =
        new Story(page, next, null, whole.names, BaselineSource.LEARN, TimeStyle.UTC, 611);
    resumed.values = () -> new double[] {resumed.row % 7, resumed.row % 5, 0};
    resumed.incidents = 1;

    JsonNode unbroken = Story.data(whole.rows(300).write());
    assertThat(Story.data(resumed.rows(300).write())).isEqualTo(unbroken);
    assertThat(unbroken.at("/runs/0/incidents/0/findings/0/excerpt/times")).hasSize(227);
  }

  @Test
  void damagedChartsAreRefused() throws IOException {
    Path charts = folder.resolve("charts");
    Story story = new Story(page, Story.names(3)).rows(400);
    story.report.keep(charts);
    byte[] bytes = Files.readAllBytes(charts);
    bytes[bytes.length / 2] ^= 1;
    Files.write(charts, bytes);

    assertThatThrownBy(() -> story.report.recall(charts)).isInstanceOf(IOException.class);
  }

  @Test
  void seriesFollowTheirNamesWhenColumnsChange() throws IOException {
    Story story = new Story(page, List.of("a", "b"));
    story.values = () -> new double[] {story.row, -story.row};
    story.rows(400).names = List.of("c", "a");
    story.values = () -> new double[] {0.5, story.row};
    JsonNode excerpt =
        Story.data(story.rows(20).alarm(20, story.pair(1, 0, 0, 1)).write())
            .at("/runs/0/incidents/0/findings/0/excerpt");
    int first = excerpt.get("firstRow").asInt();
    for (int row = first; row <= 420; row++) {
      assertThat(excerpt.at("/series/0/" + (row - first)).asInt()).isEqualTo(row);
      assertThat(excerpt.at("/series/1/" + (row - first)).isNull()).isEqualTo(row <= 400);
    }
  }

  @Test
  void aLargeOffsetDoesNotRoundASeriesFlat() throws IOException {
    Story story = new Story(page, Story.names(2));
    story.values = () -> new double[] {1e12 + (story.row % 4) * 0.25, 1e-30 * (story.row % 2)};
    JsonNode series =
        Story.data(story.rows(400).alarm(20, story.pair(0, 1, 0, 1)).write())
            .at("/runs/0/incidents/0/findings/0/excerpt/series");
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
}
