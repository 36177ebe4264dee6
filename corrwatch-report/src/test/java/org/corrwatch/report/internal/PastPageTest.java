package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.corrwatch.past.Past;
import org.corrwatch.past.Regime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Rectangle;

class PastPageTest {
  private static final String MARKUP = "<img src=x>&\"%s";

  @Test
  void picturesStandWhereTheirRowsAreAndFitAPhone(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[800][];
    for (int t = 0; t < rows.length; t++) {
      double shared = random.nextGaussian();
      rows[t] = new double[] {shared, (t < 200 ? shared : -shared) + 0.3 * random.nextGaussian()};
    }
    List<String> names = List.of(MARKUP, "b");
    List<Regime> regimes = Past.of(names, rows).regimes();
    PastPage page = new PastPage(MARKUP, MARKUP, true, List.of(MARKUP), List.of(MARKUP));
    page.timeline(regimes, row -> MARKUP);
    page.map(2, MARKUP, List.of(MARKUP), names, regimes.get(1));
    page.series(
        MARKUP,
        names,
        List.of(new double[] {1, Double.NaN, 1, 9}, new double[4]),
        3,
        List.of(MARKUP, "at", "end"));
    page.write(folder.resolve("report.html"));

    try (Browser browser = new Browser()) {
      browser.emulate(360, "screen", "dark");
      browser.open(folder.resolve("report.html"));
      Rectangle first = browser.find(".timeline .together").getRect();
      Rectangle second = browser.find(".timeline .opposite").getRect();

      assertThat((double) second.width / first.width).isCloseTo(3, within(0.2));
      assertThat(second.y).isCloseTo(first.y + first.height, within(2));
      assertThat(browser.text(".map g text")).startsWith("-.9");
      assertThat(browser.find(".strip path").getDomAttribute("d"))
          .isEqualTo("M12.50 96.0h0M62.50 96.0h0L87.50 4.0");
      assertThat(browser.find(".strip .after").getDomAttribute("x")).isEqualTo("75.00");
      assertThat(browser.text("h1")).isEqualTo(MARKUP);
      assertThat(browser.findAll("img")).isEmpty();
      assertThat(browser.evaluate("document.documentElement.scrollWidth <= 360")).isEqualTo(true);
      assertThat(browser.console()).isEmpty();
      assertThat(browser.requests()).isEmpty();
    }
  }
}
