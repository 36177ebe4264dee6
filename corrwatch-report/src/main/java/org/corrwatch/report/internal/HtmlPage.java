package org.corrwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.internal.text.ShortNames;

/** Puts the page's files, uPlot and a run's findings together into one document. */
final class HtmlPage {
  /** The script's modules, each after those that it imports. */
  private static final List<String> MODULES =
      List.of(
          "data",
          "dom",
          "format",
          "axis",
          "chart",
          "timeline",
          "series",
          "stretches",
          "scatter",
          "heatmap",
          "pairs",
          "band",
          "plots",
          "levels",
          "address",
          "list",
          "finding",
          "incident",
          "choices",
          "appendix",
          "main");

  private static final List<String> SHEETS =
      List.of("page", "incidents", "charts", "pairs", "plots");

  /** Joined into one module, they share a scope and need neither imports nor exports. */
  private static final Pattern LINKAGE = Pattern.compile("(?m)^(import [^;]*;\n|export )");

  private static final Pattern SLOT = Pattern.compile("@@(\\w+)@@");

  private HtmlPage() {}

  static void write(Report report, ShortNames names, Writer out) throws IOException {
    Properties webJar = new Properties();
    webJar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    String uplot = "/META-INF/resources/webjars/uplot/" + webJar.getProperty("version");
    String library =
        "/*! uPlot\n" + read(uplot + "/LICENSE") + "*/\n" + read(uplot + "/dist/uPlot.iife.min.js");
    String style = read(uplot + "/dist/uPlot.min.css") + join(SHEETS, ".css");
    String script = LINKAGE.matcher(join(MODULES, ".js")).replaceAll("");
    // The browser itself then refuses any request, and any script but these two.
    String policy =
        "default-src 'none'; img-src data:; style-src %s; script-src %s %s"
            .formatted(hash(style), hash(library), hash(script));
    PageSummary wording = new PageSummary(report, names);
    Map<String, String> slots =
        Map.of(
            "policy",
            policy,
            "style",
            style,
            "library",
            library,
            "script",
            script,
            "source",
            PageText.html(PageText.name(report.source)),
            "verdict",
            wording.foundAny() ? "changed" : "unchanged",
            "headline",
            wording.headline(),
            "findings",
            wording.findings(),
            "context",
            wording.context());
    String[] halves = read("page.html").split("@@data@@", 2);
    out.write(fill(halves[0], slots));
    PageData.write(report, names, out);
    out.write(fill(halves[1], slots));
  }

  /** Fills in one pass, so that a name which looks like a slot stays as it is. */
  private static String fill(String template, Map<String, String> slots) {
    return SLOT.matcher(template)
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String join(List<String> names, String extension) throws IOException {
    StringBuilder all = new StringBuilder();
    for (String name : names) {
      all.append(read(name + extension));
    }
    return all.toString();
  }

  static String read(String resource) throws IOException {
    try (InputStream in = HtmlPage.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException(resource + " is missing from the class path");
      }
      // A browser hashes a script after it has normalised the line ends.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  static String hash(String inline) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(inline.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
