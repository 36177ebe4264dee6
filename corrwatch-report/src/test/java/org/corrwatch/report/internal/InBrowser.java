package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that open a page in one shared browser. Every page must be silent and offline. */
abstract class InBrowser {
  static Browser browser;
  Path page;

  /** Started here and not before all, so that without Chromium each test counts as skipped. */
  @BeforeEach
  void start(@TempDir Path folder) {
    browser = browser == null ? new Browser() : browser;
    browser.emulate(1280, "screen", "light");
    page = folder.resolve("report.html");
  }

  @AfterEach
  void pageWasSilentAndOffline() throws IOException {
    if (browser != null) {
      assertThat(browser.console()).isEmpty();
      assertThat(browser.requests()).isEmpty();
      assertThat(browser.text("body")).doesNotContain("NaN", "undefined", "null", "[object");
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  static double plotted(String side) {
    return Double.parseDouble(
        browser.text(".scatter." + side + " .r").replace("r = ", "").replace('−', '-'));
  }
}
