package org.corrwatch.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The Chromium on PATH, headless, in a time zone that is neither UTC nor the data's. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  Browser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    Assumptions.assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "needs chromium and chromedriver on PATH");
    ChromeOptions options = new ChromeOptions();
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // as root, Chromium does not start with its sandbox
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    // Given both programs, Selenium never runs its manager, which downloads and sends statistics.
    options.setBinary(chromium.orElseThrow());
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    driver = new ChromeDriver(service, options);
    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Kolkata"));
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
  }

  void emulate(int width, String media, String colourScheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    Map<String, String> scheme = Map.of("name", "prefers-color-scheme", "value", colourScheme);
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia", Map.of("media", media, "features", List.of(scheme)));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** Returns the visible text of the first match. */
  String text(String selector) {
    return find(selector).getText();
  }

  /**
   * Evaluates an expression once the page has been drawn twice more: it hears of a new colour
   * scheme only in the frame after the one that takes it up.
   */
  Object evaluate(String expression) {
    return driver.executeAsyncScript(
        "const frame = () => new Promise(requestAnimationFrame);"
            + "frame().then(frame).then(() => setTimeout(() => arguments[0]("
            + expression
            + ")))");
  }

  /** Returns a fingerprint of what the first canvas within an element shows. */
  int picture(String selector) {
    return evaluate("document.querySelector('" + selector + " canvas').toDataURL()").hashCode();
  }

  /** Returns that fingerprint as soon as it is another, or the same if it stays for long. */
  int pictureAfter(String selector, int before) {
    int now = picture(selector);
    for (int left = 200; now == before && left > 0; left--) {
      now = picture(selector);
    }
    return now;
  }

  /** Returns the console's messages since the last call. */
  List<String> console() {
    return log(LogType.BROWSER);
  }

  /** Returns the addresses asked for since the last call, but for the page and inline data. */
  List<String> requests() throws IOException {
    List<String> addresses = new ArrayList<>();
    for (String entry : log(LogType.PERFORMANCE)) {
      JsonNode message = new ObjectMapper().readTree(entry).get("message");
      String address = message.at("/params/request/url").asText();
      if (message.get("method").asText().equals("Network.requestWillBeSent")
          && !address.matches("data:.*|file:.*/report\\.html")) {
        addresses.add(address);
      }
    }
    return addresses;
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
