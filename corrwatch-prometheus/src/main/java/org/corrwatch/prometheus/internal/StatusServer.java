package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Reasons;
import org.jspecify.annotations.Nullable;

/** Serves a watch's own metrics, its health and its live page. */
public final class StatusServer implements Closeable {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(\\[[^\\]]+\\]|[^:/\\[\\]]*):)?(\\d{1,5})");
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String ROUTES = "Corrwatch serves /, /metrics, /-/healthy and /-/ready.\n";
  private static final String HTML = "text/html; charset=utf-8";

  /** The report as it stands. It is asked for on any thread. */
  public interface ReportSource {
    /** Returns the whole page, or null if there is none yet. */
    byte @Nullable [] render() throws IOException;
  }

  private final HttpServer http;
  private final WatchStatus status;
  private final ReportSource report;
  private final String host;
  private final PageAccess access;

  /** A thread for each request, so that a client that stalls holds up no other. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private StatusServer(
      HttpServer http,
      String host,
      @Nullable Path tokenFile,
      WatchStatus status,
      ReportSource report) {
    this.report = report;
    this.http = http;
    this.host = host;
    this.access = new PageAccess(tokenFile, http.getAddress().getAddress().isLoopbackAddress());
    this.status = status;
  }

  /**
   * Listens on {@code [HOST:]PORT}, which without a host is loopback. Port 0 is any free port. Off
   * loopback, the page is only for those who have the token in the file.
   */
  public static StatusServer start(
      String address, @Nullable Path tokenFile, WatchStatus status, ReportSource report)
      throws InputException {
    if (tokenFile != null) {
      Credentials.read(tokenFile, "--page-token-file");
    }
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new InputException(
          "--listen must be a port or HOST:PORT, such as 9788 or 0.0.0.0:9788, not " + address);
    }
    String given = parts.group(1);
    String host =
        given == null || given.isEmpty()
            ? InetAddress.getLoopbackAddress().getHostAddress()
            : given;
    HttpServer http;
    try {
      http = HttpServer.create(new InetSocketAddress(host, Integer.parseInt(parts.group(2))), 0);
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on " + address + ": " + Reasons.of(e) + "; choose another --listen", e);
    }
    StatusServer server = new StatusServer(http, host, tokenFile, status, report);
    http.createContext("/", server::answer);
    http.setExecutor(server.threads);
    http.start();
    return server;
  }

  /** Returns where it listens, without a path. */
  public String url() {
    return "http://" + host + ":" + http.getAddress().getPort();
  }

  /** Returns a sentence on what it serves, and where. */
  public String describe() {
    return access.loopback() || access.tokenFile() != null
        ? "Serving " + url() + "/ and " + url() + "/metrics."
        : "Serving " + url() + "/metrics. Off loopback, the page needs --page-token-file.";
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (!exchange.getRequestMethod().matches("GET|HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        send(exchange, 405, ROUTES);
        return;
      }
      switch (exchange.getRequestURI().getPath()) {
        case "/metrics" -> {
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          PrometheusTextFormatWriter.create().write(text, WatchMetrics.of(status));
          send(exchange, 200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
        }
        case "/-/healthy" -> send(exchange, 200, "Corrwatch is running.\n");
        case "/-/ready" -> {
          String reason = status.whyNotReady(status.latest());
          send(
              exchange,
              reason == null ? 200 : 503,
              reason == null ? "Corrwatch is watching.\n" : "Corrwatch is " + reason + ".\n");
        }
        default -> answerForPage(exchange);
      }
    }
  }

  private void answerForPage(HttpExchange exchange) throws IOException {
    if (!access.allows(exchange.getRequestHeaders())) {
      if (access.tokenFile() == null) {
        send(
            exchange,
            403,
            "Without --page-token-file, the page is served only on loopback, as localhost.\n");
      } else {
        exchange
            .getResponseHeaders()
            .set("WWW-Authenticate", "Basic realm=\"Corrwatch\", charset=\"UTF-8\"");
        send(
            exchange,
            401,
            "Give the token of --page-token-file as the password, with any user name.\n");
      }
      return;
    }
    switch (exchange.getRequestURI().getPath()) {
      case "/" -> {
        exchange.getResponseHeaders().set("Content-Security-Policy", LivePage.POLICY);
        send(exchange, 200, HTML, LivePage.file("live.html"));
      }
      case "/live.css" -> send(exchange, 200, "text/css", LivePage.file("live.css"));
      case "/live.js" -> send(exchange, 200, "text/javascript", LivePage.file("live.js"));
      case "/status.json" -> send(exchange, 200, "application/json", LivePage.status(status));
      case "/report.html" -> {
        byte[] page = report.render();
        if (page == null) {
          send(exchange, 503, "Corrwatch is waiting for its first row.\n");
        } else {
          send(exchange, 200, HTML, page);
        }
      }
      default -> send(exchange, 404, ROUTES);
    }
  }

  private static void send(HttpExchange exchange, int code, String text) throws IOException {
    send(exchange, code, TEXT, text.getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int code, String type, byte[] body)
      throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(code, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}
