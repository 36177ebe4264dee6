package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NotFoundException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** From a real Prometheus, through the example rules, to the page that the alert links to. */
class LivePageTest extends WithRealServer {
  private static final String REPORT =
      "document.querySelector('iframe:not(.loading)').contentDocument";

  private ChromeDriver browser;

  @AfterEach
  void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void changeIsOneAlertWhoseLinkShowsItAndStaysCurrent() throws Exception {
    openBrowser();
    suffix = "</script><img src=x onerror=alert(1)>";
    sameSpread = true;
    // Read five minutes late, these rows go on arriving for as long.
    history(3750, 0, 650);
    String own = "127.0.0.1:" + RealPrometheus.freePort();
    Files.copy(EXAMPLES.resolve("rules.yml"), server.directory().resolve("rules.yml"));
    Files.writeString(
        server.directory().resolve("prometheus.yml"),
        Files.readString(EXAMPLES.resolve("prometheus.yml"))
                .replace("127.0.0.1:9788", own)
                .replace("15s", "500ms")
            + "global: {evaluation_interval: 500ms}\n");
    server.start();
    String options =
        "watch --query=load --step=100ms --delay=5m --arl=1000000 --relearn-after=1000";
    launch(
        Stream.concat(
                Stream.of(options.split(" ", -1)),
                Stream.of(
                    "--prometheus=" + server.address(),
                    "--since=" + time(0),
                    "--listen=" + own,
                    "--state=" + directory.resolve("state")))
            .toArray());

    await("an alert", () -> !alerts().isEmpty());
    assertThat(alerts()).hasSize(1);
    JsonNode words = alerts().get(0).get("annotations");
    assertThat(words.get("summary").asText()).contains(name(1), name(4));
    assertThat(words.get("description").asText()).endsWith("--incident 1 --as normal");
    String link = words.get("dashboard_url").asText();
    assertThat(link).isEqualTo("http://" + own + "/#incident-1");

    browser.get(link);
    await(
        "the report",
        () -> !browser.findElements(By.cssSelector("iframe:not(.loading)")).isEmpty());
    assertThat(text("#condition")).isEqualTo("Watching 6 series.");
    assertThat(text("#open"))
        .contains(
            "Incident 1 (high)",
            "h4" + suffix,
            "corrwatch mark --state " + directory.resolve("state") + " --incident 1 --as normal");
    assertThat(evaluate(REPORT + ".body.innerText")).asString().contains(suffix);
    assertThat(evaluate(REPORT + ".getElementById('detail-title').innerText"))
        .isEqualTo("Incident 1");
    assertThat(evaluate(REPORT + ".defaultView.scrollY > 0")).isEqualTo(true);
    assertThat(evaluate("document.images.length + " + REPORT + ".images.length")).isEqualTo(0L);

    await("a report that stays for long enough", this::chooseAPair);
    Object plotted = evaluate(REPORT + ".querySelector('.scatter .frame').innerText");
    evaluate(REPORT + ".defaultView.scrollTo(0, 200), " + REPORT + ".old = true");
    await("a newer report", () -> evaluate(REPORT + ".old === undefined").equals(true));
    assertThat(evaluate(REPORT + ".defaultView.scrollY")).isEqualTo(200L);
    assertThat(evaluate(REPORT + ".getElementById('later-rows').checked")).isEqualTo(true);
    assertThat(evaluate(REPORT + ".querySelector('.scatter .frame').innerText")).isEqualTo(plotted);
    assertThat(browser.switchTo().activeElement().getTagName()).isEqualTo("iframe");
    assertThat(evaluate(REPORT + ".activeElement.id")).isEqualTo("cell-after-2-0");

    server.stop();
    await("word of the outage", () -> text("#condition").startsWith("No rows since 2"));
    assertThat(text("#condition")).contains(server.address());

    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();

    watch.destroyForcibly().onExit().join();
    await("word that it is gone", () -> text("#condition").contains("does not answer"));
    assertThat(evaluate(REPORT + ".body.innerText")).asString().contains(suffix);
  }

  /** Returns false if a newer report took the place of the frame meanwhile. */
  private boolean chooseAPair() {
    try {
      browser.switchTo().frame(browser.findElement(By.cssSelector("iframe:not(.loading)")));
      if (!browser.findElement(By.id("later-rows")).isSelected()) {
        browser.findElement(By.cssSelector("[id='pick#alarm-1']")).click();
        browser.findElement(By.id("later-rows")).click();
      }
      browser.findElement(By.id("cell-after-2-0")).sendKeys(Keys.ENTER);
      return true;
    } catch (StaleElementReferenceException | NotFoundException replaced) {
      return false;
    } finally {
      browser.switchTo().defaultContent();
    }
  }

  private List<JsonNode> alerts() throws Exception {
    return Cli.parse(fetch("http://" + server.address() + "/api/v1/alerts").body())
        .at("/data/alerts")
        .valueStream()
        .filter(alert -> alert.get("state").asText().equals("firing"))
        .toList();
  }

  private Object evaluate(String expression) {
    return browser.executeScript("return (" + expression + ")");
  }

  private String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  private void openBrowser() {
    ChromeOptions options = new ChromeOptions();
    // Given both programs, Selenium never runs its manager, which downloads and sends statistics.
    options.setBinary(RealPrometheus.assumeInstalled("chromium").toFile());
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(RealPrometheus.assumeInstalled("chromedriver").toFile())
            .build();
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // as root, Chromium does not start with its sandbox
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    browser = new ChromeDriver(service, options);
  }
}
