package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Coverage;
import org.corrwatch.Event;
import org.corrwatch.Status;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Commands;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page leads its reader to the fault. */
class IncidentPageTest extends InBrowser {
  /** Incident n is between variables 0 and n, and the third is the only high one. */
  private Story six(List<String> names) {
    Story story = new Story(page, names).rows(400);
    for (int n = 1; n <= 6; n++) {
      story.rows(60).scoring(n == 3 ? 9 : n / 2.0).alarm(40, story.pair(0, n, 0, 0.9)).over(n);
    }
    return story;
  }

  private static List<String> listed() {
    return browser.findAll("#incident-list .number").stream().map(WebElement::getText).toList();
  }

  private static String title() {
    return browser.evaluate("document.getElementById('detail-title').innerText").toString();
  }

  private static boolean inSight(String id) {
    String top = "document.getElementById('" + id + "').getBoundingClientRect().top";
    return browser.evaluate(top + " >= 0 && " + top + " < innerHeight - 50").equals(true);
  }

  @Test
  void theWorstComesFirstAndTheListCanBeSortedAndFiltered() throws IOException {
    browser.open(six(Story.names(12)).write());
    assertThat(browser.text("#findings li")).startsWith("Incident 3 (high)");
    assertThat(title()).isEqualTo("Incident 3");
    assertThat(listed()).containsExactly("3", "6", "5", "4", "2", "1");
    assertThat(browser.text("#often")).contains("x0 ×6");

    browser.find("#sort").sendKeys("Earliest");
    assertThat(listed()).containsExactly("1", "2", "3", "4", "5", "6");
    browser.find("#filter").sendKeys("X5");
    assertThat(listed()).containsExactly("5");
  }

  @Test
  void seriesOfOneMetricAreToldApartAndTheBrowsersSearchFindsThem() throws IOException {
    String name =
        "node_network_receive_bytes_total{device=\"eth0\",instance=\"web-%d:9100\",job=\"node\"}";
    browser.open(six(IntStream.range(0, 8).mapToObj(name::formatted).toList()).write());

    assertThat(browser.text("body"))
        .containsOnlyOnce("node_network_receive_bytes_total{device=\"eth0\",job=\"node\"}");
    for (String place : List.of("#incident-list label", "#scatters", "#heatmaps", "#series")) {
      assertThat(browser.text(place)).contains("web-0:9100", "web-3:9100").doesNotContain("node_");
    }
    assertThat(browser.evaluate("window.find('web-1:9100')")).isEqualTo(true);
    assertThat(
            browser.evaluate(
                "getSelection().anchorNode.parentElement.closest('#incident-list') !== null"))
        .isEqualTo(true);
  }

  @Test
  void eachFindingOfAnIncidentHasItsOwnStatusAndPlots() throws IOException {
    Story story = new Story(page, Story.names(6)).rows(500);
    story
        .detail(1, 0.6, 0.95)
        .alarm(60, story.pair(0, 1, 0.9, 0))
        .rows(10)
        .joining(1)
        .departure(47, 5, 31.2, 44);
    browser.open(story.rows(10).joining(1).excursion(1, 212, 0, 9).rows(50).clear(1).write());

    assertThat(browser.findAll("#finding-list .status"))
        .extracting(WebElement::getText)
        .containsExactly("Over", "Ongoing", "Ongoing");
    assertThat(browser.text("#finding-list"))
        .contains(
            "x0 was 31.2, where its partners x1 and x2 implied 44.0",
            "x0 was 212; it had been between 0 and 9");
    assertThat(browser.text("#band-key")).contains("Normal: 0.60 to 0.95");
    browser.findAll("#finding-list input").get(1).click();
    assertThat(browser.text("#finding"))
        .contains("Departure 47", "Ongoing")
        .doesNotContain("One against");
    assertThat(browser.findAll("#levels canvas")).hasSize(3);
    assertThat(browser.text("#commands"))
        .contains(
            "corrwatch explain story.csv --at 2025-03-01T07:20:00Z",
            "corrwatch mark --state story.state --incident 1 --as normal");
  }

  @Test
  void theFiguresOfTheSentenceLieInsideThePlot() throws IOException {
    // The series is noise about 0, so only the two dots can put colour this far up.
    browser.open(
        new Story(page, Story.names(3)).rows(500).departure(1, 5, 31.2, 60.9).rows(9).write());

    String dotsAtTop =
        "(c => c.getContext('2d').getImageData(0, 0, c.width, c.height / 4).data"
            + ".filter((v, i, all) => i % 4 === 0 && v === 0xa3 && all[i + 2] === 0x8f).length)"
            + "(document.querySelector('#levels canvas'))";
    assertThat((Long) browser.evaluate(dotsAtTop)).isGreaterThan(20);
  }

  @Test
  void aLinkArrivesOrSaysWhyNotAndBackUndoesAChoice() throws IOException {
    six(Story.names(8)).rows(10).departure(8, 5, 3, 4).write();
    browser.driver.get(page.toUri() + "#departure-8");
    assertThat(title()).isEqualTo("Incident 7");
    assertThat(inSight("detail-title")).isTrue();

    browser.findAll("#incident-list input").get(0).click();
    assertThat(browser.driver.getCurrentUrl()).endsWith("#incident-3");
    browser.driver.navigate().back();
    assertThat(title()).isEqualTo("Incident 7");

    browser.driver.get(page.toUri() + "#alarm-99");
    assertThat(inSight("missing")).isTrue();
    assertThat(browser.text("#missing")).contains("alarm 99, which this page does not hold");
    assertThat(browser.find("#detail").isDisplayed()).isFalse();
  }

  @Test
  void aLinkCanBeCopied() throws IOException {
    browser.open(six(Story.names(8)).write());
    browser.driver.executeCdpCommand(
        "Browser.grantPermissions",
        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    browser.find("#copy").click();

    assertThat(
            browser.driver.executeAsyncScript("navigator.clipboard.readText().then(arguments[0])"))
        .isEqualTo(page.toUri() + "#incident-3");
  }

  @Test
  void theUnitsOfAFleetShareOneListAndEachHasItsOwnLinks() throws IOException {
    Report report = new Report("fleet.csv", TimeStyle.UTC, Commands.NONE);
    for (String unit : List.of("pump 1", "pump/2")) {
      Story story =
          new Story(page, report, unit, Story.names(3), BaselineSource.LEARN, TimeStyle.UTC, 0);
      story
          .rows(400)
          .scoring(unit.equals("pump 1") ? 1 : 9)
          .alarm(40, story.pair(0, 1, 0, 0.9))
          .write();
    }
    browser.open(page);
    assertThat(title()).isEqualTo("Incident 1 of pump/2");
    browser.driver.get(page.toUri() + "#pump%201/incident-1");
    assertThat(title()).isEqualTo("Incident 1 of pump 1");
    assertThat(browser.text("#evidence-title")).endsWith("pump 1");
  }

  @Test
  void theKeyboardReachesTheHeatMapAndADisabledPairSaysWhy() throws IOException {
    Story story = new Story(page, Story.names(12)).rows(500);
    browser.open(
        story
            .alarm(
                60,
                IntStream.range(0, 6)
                    .mapToObj(i -> story.pair(2 * i, 2 * i + 1, 0, 0.6))
                    .toArray(Event.Pair[]::new))
            .write());
    browser.find("#later-rows, #more-pairs summary").click();
    assertThat(browser.text("#more-pairs")).contains("x10 and x11 (not plotted");

    new Actions(browser.driver)
        .sendKeys(Keys.TAB, Keys.TAB, Keys.DOWN, Keys.DOWN, Keys.ENTER)
        .perform();
    assertThat(browser.text("#scatters")).contains("x0", "x3").doesNotContain("x1");
    assertThat(browser.driver.switchTo().activeElement().getAccessibleName())
        .startsWith("x0 and x3");
  }

  @Test
  void coverageWhatWasLearnedAndTheSettingsAreOnThePage() throws IOException {
    Story story = new Story(page, Story.names(3)).rows(500);
    story.run.coverage =
        List.of(
            new Coverage(500, null, "x0", List.of("x1"), 0.25, null),
            new Coverage(500, null, "x2", List.of(), null, "constant"));
    story.run.status =
        new Status(
            List.of(),
            List.of(),
            List.of(),
            List.of(new Status.Learned(1, "The backup is a routine.")));
    browser.open(story.alarm(40, story.pair(0, 1, 0, 0.9)).relearn(1).write());
    browser.find("#more-coverage summary").click();

    assertThat(browser.text("#coverage")).contains("x2 not watched: constant", "x0 0.250 x1");
    assertThat(browser.text("#learned"))
        .contains("Incident 1 of x0 and x1 has lasted", "The backup");
    assertThat(browser.text("#settings")).contains("Learning on --adapt").doesNotContain("--no-");
  }
}
