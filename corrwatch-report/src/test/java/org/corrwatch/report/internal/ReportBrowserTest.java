package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

class ReportBrowserTest extends InBrowser {
  /** The link of 0 and 1 comes and goes; then 2 and 3 oppose each other, and 4 and 5 are blamed. */
  private Story twoAlarms(List<String> names) throws IOException {
    Story story = new Story(page, names).rows(500).link(0, 1, 0.9).rows(60);
    story.alarm(60, story.pair(0, 1, 0, 0.9)).rows(100).link(0, 1, 0).rows(40).over(1);
    story.rows(300).link(2, 3, -0.9).rows(60);
    return story.alarm(60, story.pair(2, 3, 0, -0.9), story.pair(4, 5, 0, 0.3)).rows(100);
  }

  @Test
  void theWatchForErrorsAndRequestsSeesBoth() throws IOException {
    browser.open(Files.writeString(page, "<img src=absent.png><script>absent()</script>"));
    assertThat(browser.console()).anyMatch(message -> message.contains("absent is not defined"));
    assertThat(browser.requests()).anyMatch(request -> request.contains("absent.png"));
  }

  @Test
  void choosingAnAlarmChangesEveryPanel() throws IOException {
    browser.open(twoAlarms(Story.names(8)).write());
    assertThat(browser.text("#detail")).contains("Alarm 1", "Over", "x0 and x1 began to move");
    assertThat(plotted("before")).isCloseTo(0, within(0.35));
    assertThat(plotted("after")).isCloseTo(0.9, within(0.15));
    int timeline = browser.picture("#timeline");
    int series = browser.picture("#series");

    browser.findAll("#incident-list input").get(1).click();

    assertThat(browser.text("#detail")).contains("Alarm 2", "Ongoing");
    assertThat(browser.text("#series")).contains("x2", "x3").doesNotContain("x0");
    assertThat(plotted("after")).isCloseTo(-0.9, within(0.15));
    assertThat(browser.text("#heatmaps")).contains("x2", "x5");
    assertThat(browser.pictureAfter("#timeline", timeline)).isNotEqualTo(timeline);
    assertThat(browser.pictureAfter("#series", series)).isNotEqualTo(series);
    browser.driver.navigate().refresh();
    assertThat(browser.text("#detail-title")).isEqualTo("Incident 2");
    browser.find("#findings a").click();
    assertThat(browser.evaluate("document.getElementById('detail-title').innerText"))
        .isEqualTo("Incident 1");
  }

  @Test
  void theKeyboardChoosesAlarmsPairsRowsAndZoom() throws IOException {
    browser.open(twoAlarms(Story.names(8)).write());
    browser.find("#sort").sendKeys(Keys.TAB);
    new Actions(browser.driver)
        .sendKeys(Keys.DOWN, Keys.TAB.toString().repeat(3), Keys.DOWN)
        .perform();
    assertThat(browser.text("#detail-title")).isEqualTo("Incident 2");
    assertThat(browser.text("#scatters")).contains("x4", "x5").doesNotContain("x2");
    assertThat(browser.findAll(".scatter.after .dot")).hasSize(59);
    new Actions(browser.driver).sendKeys(Keys.TAB, Keys.SPACE).perform();
    assertThat(browser.findAll(".scatter.after .dot")).hasSize(159);

    int whole = browser.picture("#timeline");
    browser.find("#zoom-in").sendKeys(Keys.ENTER);
    assertThat(browser.pictureAfter("#timeline", whole)).isNotEqualTo(whole);
    browser.find("#zoom-all").sendKeys(Keys.ENTER);
    assertThat(browser.picture("#timeline")).isEqualTo(whole);
  }

  @Test
  void theMouseZoomsTheTimelineAndChoosesOnItAndOnTheHeatMap() throws IOException {
    browser.open(twoAlarms(Story.names(8)).write());
    WebElement plot = browser.find("#timeline .u-over");
    int second = (int) (plot.getSize().getWidth() * (1030 / 1160.0 - 0.5));
    new Actions(browser.driver).moveToElement(plot, second, 0).click().perform();
    assertThat(browser.text("#detail-title")).isEqualTo("Incident 2");
    assertThat(browser.text(".tip")).contains("2025-03-01 17:09");

    int whole = browser.picture("#timeline");
    new Actions(browser.driver).dragAndDropBy(plot, 200, 0).perform();
    assertThat(browser.pictureAfter("#timeline", whole)).isNotEqualTo(whole);

    browser.find("#heatmaps button[title^='x2 and x5']").click();
    assertThat(browser.text("#scatters")).contains("x2", "x5").doesNotContain("x3");
  }

  @Test
  void aLinkThatShowsOnlyInMeansIsDrawnInMeans() throws IOException {
    Story story = new Story(page, Story.names(3));
    Random random = new Random(5);
    double[] slow = new double[3];
    story.values =
        () -> {
          if (story.row % 16 == 1) {
            Arrays.setAll(slow, j -> j == 1 && story.row > 3200 ? slow[0] : random.nextGaussian());
          }
          return Arrays.stream(slow).map(x -> x + 1.5 * random.nextGaussian()).toArray();
        };
    browser.open(story.rows(4000).detail(16, 0, 0).alarm(800, story.pair(0, 1, 0, 0.87)).write());

    assertThat(browser.text("#detail")).contains("It shows in 16-minute means");
    assertThat(browser.findAll(".scatter.after .dot")).hasSize(49);
    // Single rows correlate at 1 / 3.25, and means of 16 at 1 / 1.14.
    assertThat(plotted("after")).isCloseTo(0.88, within(0.12));
    assertThat(plotted("before")).isCloseTo(0, within(0.35));
  }

  @Test
  void namesAndNoticesStayText() throws IOException {
    List<String> names =
        List.of(
            "</script><script>document.title='run'</script>",
            "<img src=x.png onerror=\"document.title='run'\">",
            "<!--<script>",
            "@@script@@ $1 \\ &amp;",
            "__proto__",
            "温度 🌡 \u202Egnp");
    browser.open(twoAlarms(names).notice("<b>bold</b></script>").write());
    assertThat(browser.text("#findings")).contains(names.subList(0, 4)).doesNotContain("\u202E");
    assertThat(browser.text("#finding-list")).contains(names.subList(0, 2));
    assertThat(browser.text("#notices")).contains("<b>bold</b></script>");
    browser.findAll("#incident-list input").get(1).click();
    assertThat(browser.text("#blamed")).contains(names.subList(2, 5)).contains("温度 🌡 \\u202egnp");
    assertThat(browser.findAll("img, b")).isEmpty();
    assertThat(browser.findAll("script")).hasSize(3);
    assertThat(browser.driver.getTitle())
        .isEqualTo("2 incidents, the worst around 2025-03-01 08:20 · story.csv");
  }

  @Test
  void longNamesFitAPhone() throws IOException {
    browser.emulate(360, "screen", "light");
    List<String> names = Story.names(8).stream().map(name -> "metric_".repeat(30) + name).toList();
    browser.open(twoAlarms(names).notice(names.get(0)).write());
    browser.findAll("#incident-list input").get(1).click();
    assertThat(browser.evaluate("document.documentElement.scrollWidth"))
        .isEqualTo(browser.evaluate("document.documentElement.clientWidth"));
  }

  @Test
  void chartsFollowDarkModeAndPrintIsLight() throws IOException {
    browser.open(twoAlarms(Story.names(8)).write());
    int light = browser.picture("#timeline");
    String ink = browser.find("body").getCssValue("color");
    browser.emulate(1280, "screen", "dark");
    assertThat(browser.pictureAfter("#timeline", light)).isNotEqualTo(light);
    assertThat(browser.find("body").getCssValue("color")).isNotEqualTo(ink);
    browser.emulate(1280, "print", "dark");
    assertThat(browser.find("body").getCssValue("color")).isEqualTo(ink);
    assertThat(browser.find("#zoom-in").isDisplayed()).isFalse();
  }

  @Test
  void withoutAnAlarmThePageShowsTheClosestLinks() throws IOException {
    browser.open(new Story(page, Story.names(30)).link(17, 23, 0.8).rows(900).write());
    assertThat(browser.text("h1")).isEqualTo("Nothing was found");
    assertThat(browser.text("#scatters")).contains("x17", "x23", "Earlier rows", "Latest rows");
    assertThat(plotted("after")).isCloseTo(0.8, within(0.15));
    assertThat(browser.text("#settings")).contains("300 rows", "--train");
  }

  @Test
  void timesAreTheDatasOwnWhateverTheReadersZone() throws IOException {
    TimeStyle style = new TimeStyle(false, ZoneOffset.ofHours(-5));
    Story story = new Story(page, Story.names(3), BaselineSource.LEARN, style, 0).rows(400);
    browser.open(story.alarm(40, story.pair(0, 1, 0, 0.9)).write());
    assertThat(browser.text("header")).contains("around 2025-03-01 01:00", "UTC-05:00");
    assertThat(browser.text("#facts")).contains("2025-03-01 01:00", "2025-03-01 01:39");
  }

  @Test
  void awkwardSeriesWithoutTimesAreDrawn() throws IOException {
    Story story = new Story(page, Story.names(12), BaselineSource.INDEPENDENT, null, 0);
    story.values =
        () -> {
          double[] row = story.simulation.nextRow();
          row[0] = story.row % 2 == 0 ? Double.NaN : 1e15 + 10 * row[0];
          row[1] *= 1e-200;
          row[2] = 7;
          row[3] = Double.NaN;
          row[4] = story.row == 90 ? Double.POSITIVE_INFINITY : 1e300 * row[4];
          return row;
        };
    story.rows(100).alarm(30, story.pair(0, 1, 0, 0.5), story.pair(2, 3, 0, Double.NaN));
    story.rows(50).relearn(1).alarm(10).rows(10);
    story.alarm(
        10,
        IntStream.range(0, 6)
            .mapToObj(i -> story.pair(i + 6, i, 0, 0.6))
            .toArray(Event.Pair[]::new));
    browser.open(story.write());
    assertThat(browser.text("#detail")).contains("row 71", "Accepted", "Gaps are missing values");
    assertThat(browser.findAll(".scatter.after .dot")).hasSize(15);
    browser.findAll("#pairs input").get(1).click();
    assertThat(browser.text("#scatters")).contains("too few points");
    browser.findAll("#incident-list input").get(1).click();
    assertThat(browser.text("#finding-list")).contains("many variables changed at once.");
    browser.findAll("#incident-list input").get(2).click();
    assertThat(browser.text("#heatmap-note")).contains("only the foremost");
  }

  @Test
  void aResumedRunExplainsAnOnsetThatItDidNotSee() throws IOException {
    Story story = new Story(page, Story.names(4), BaselineSource.LEARN, TimeStyle.UTC, 5000);
    story.link(0, 1, 0.9).rows(20).alarm(80, story.pair(0, 1, 0, 0.9)).rows(30);
    browser.open(story.write());
    assertThat(browser.text("#scatter-note")).contains("came before this run");
    assertThat(plotted("after")).isGreaterThan(0.6);
  }

  @Test
  void pagesWithNothingWatchedStillOpen() throws IOException {
    browser.open(new Story(page, Story.names(3)).rows(120).write());
    assertThat(browser.text("header")).contains("Still learning", "after 180 more rows");
    browser.open(new Story(page, Story.names(3), BaselineSource.LEARN, null, 900).write());
    assertThat(browser.text("header")).contains("Nothing new", "900 earlier rows");
    assertThat(browser.text("main")).contains("Settings").doesNotContain("The whole run");
  }

  @Test
  void thousandsOfIncidentsSayWhatWasLeftOut() throws IOException {
    Story story = new Story(page, Story.names(4)).rows(300);
    for (int i = 0; i < 3000; i++) {
      story.rows(10).alarm(10, story.pair(0, 1, 0, 0.9)).notice("stuck");
    }
    browser.open(story.write());
    assertThat(browser.text("#incidents")).contains("3,000 incidents", "holds 1,000");
    assertThat(browser.text("#notices")).contains("200 of 3,000 notices");
    browser.driver.get(page.toUri() + "#alarm-400");
    assertThat(browser.evaluate("document.getElementById('detail').innerText").toString())
        .contains("Alarm 400", "has no plots");
  }
}
