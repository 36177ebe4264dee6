package org.corrwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.files.AtomicFile;
import org.corrwatch.io.internal.text.Reasons;
import org.corrwatch.past.Regime;

/** The page of {@code explain} or {@code regimes}: sentences, and still pictures with no script. */
public final class PastPage {
  private final String source;
  private final String headline;
  private final boolean changed;
  private final List<String> findings;
  private final List<String> context;
  private final StringBuilder cards = new StringBuilder();

  /** Begins a page. All text is plain, and is escaped here. */
  public PastPage(
      String source,
      String headline,
      boolean changed,
      List<String> findings,
      List<String> context) {
    this.source = source;
    this.headline = headline;
    this.changed = changed;
    this.findings = findings;
    this.context = context;
  }

  /**
   * Adds some series, each on a scale of its own.
   *
   * @param moment the place of the first value after the moment
   * @param axis what to call the first row, that one and the last
   */
  public void series(
      String title, List<String> names, List<double[]> values, int moment, List<String> axis) {
    StringBuilder strips = new StringBuilder();
    for (int k = 0; k < names.size(); k++) {
      strips.append(PastPictures.strip(names.get(k), values.get(k), moment));
    }
    card(
        "class=\"card series\"",
        title,
        strips + PastPictures.axis(axis, (double) moment / values.get(0).length));
  }

  /** Adds the regimes side by side, each a link to its map. The labels are of rows from 0. */
  public void timeline(List<Regime> regimes, IntFunction<String> labels) {
    String key =
        "<p class=\"note\">In the maps, blue is moving together, yellow is moving in opposite ways, and blank is unknown.</p>";
    card(
        "class=\"card whole\"",
        "Mean correlation in each regime",
        PastPictures.timeline(regimes, labels) + key);
  }

  /** Adds a regime's map of correlations. */
  public void map(
      int number, String title, List<String> sentences, List<String> names, Regime regime) {
    String body = "<ul>" + items(sentences) + "</ul>" + PastPictures.map(names, regime);
    card("class=\"card\" id=\"regime-" + number + "\"", title, body);
  }

  private void card(String attributes, String title, String body) {
    cards.append(
        "<section " + attributes + "><h2>" + text(title) + "</h2>" + body + "</section>\n");
  }

  private static String items(List<String> sentences) {
    return sentences.stream().map(it -> "<li>" + text(it) + "</li>").collect(Collectors.joining());
  }

  static String text(String plain) {
    return PageText.html(PageText.message(plain));
  }

  /** Replaces a file with the page. */
  public void write(Path file) throws IOException {
    String style = HtmlPage.read("page.css") + HtmlPage.read("past.css");
    String page =
        String.format(
            Locale.ROOT,
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src %s">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>%s · %s</title>
            <link rel="icon" href="data:,">
            <style>%s</style>
            </head>
            <body class="%s">
            <header>
            <p class="masthead"><span class="brand">Corrwatch</span> <bdi class="source">%3$s</bdi></p>
            <h1>%2$s</h1>
            <ul id="findings">%s</ul>
            <p id="context">%s</p>
            </header>
            <main class="past">
            %s</main>
            </body>
            </html>
            """,
            HtmlPage.hash(style),
            text(headline),
            text(source),
            style,
            changed ? "changed" : "unchanged",
            items(findings),
            text(String.join(" ", context)),
            cards);
    try {
      AtomicFile.replace(
          file, channel -> Channels.newOutputStream(channel).write(page.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new InputException("cannot write to " + file + ": " + Reasons.of(e), e);
    }
  }
}
