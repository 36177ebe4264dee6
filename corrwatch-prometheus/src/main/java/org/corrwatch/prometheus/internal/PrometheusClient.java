package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.corrwatch.io.internal.reply.RangeReply;
import org.corrwatch.prometheus.internal.HttpTransport.Response;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/** Range queries, and what each kind of answer to them means. */
public final class PrometheusClient {
  private static final int MAX_QUOTE = 500;
  private static final String QUOTED_QUERY = "(?s)query=\".*?\" on the time range";

  /** Requests have been failing since then, the last for this reason. */
  record Trouble(Instant since, String reason) {}

  private final HttpTransport transport;
  private final Ticker ticker;
  private final AtomicLong requests = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();
  private final AtomicLong partials = new AtomicLong();
  private volatile long skewMillis;
  private volatile boolean victoria;
  private volatile @Nullable Trouble trouble;
  private boolean found;

  /** Makes a client for one thread's queries; any thread may read its counts and its clock. */
  public PrometheusClient(HttpTransport transport, Ticker ticker) {
    this.transport = transport;
    this.ticker = ticker;
  }

  /** Returns the address, which is safe to show. */
  public ServerUrl url() {
    return transport.url();
  }

  Ticker ticker() {
    return ticker;
  }

  @Nullable Trouble outage() {
    return trouble;
  }

  long requests() {
    return requests.get();
  }

  long failures() {
    return failures.get();
  }

  long partials() {
    return partials.get();
  }

  /** Returns the time by the server's clock, which is the one that its samples go by. */
  long now() {
    return ticker.millis() + skewMillis;
  }

  /** Returns how far back from now the server makes samples up, as far as is known yet. */
  Duration hiddenSpan() {
    return victoria ? ServerDialects.VICTORIA_COPIES : Duration.ZERO;
  }

  /** Returns how long a step is left alone: as the plan asks, or as this server needs. */
  Duration delay(ReadPlan plan) {
    return plan.delay().compareTo(hiddenSpan()) < 0 ? hiddenSpan() : plan.delay();
  }

  /** Returns the time of the plan's last step that can have true samples by now. */
  long latestStep(ReadPlan plan) {
    return plan.latestStep(now() - hiddenSpan().toMillis());
  }

  /** Evaluates a query at every step from {@code first} to {@code last}, both included. */
  SamplePage range(Query query, long first, long last, Duration step)
      throws RequestFailure, IOException {
    String form =
        String.join(
            "&",
            "query=" + URLEncoder.encode(query.expression(), UTF_8),
            "start=" + seconds(first),
            "end=" + seconds(last),
            "step=" + seconds(step.toMillis()),
            "timeout=" + seconds(transport.timeout().toMillis()) + (victoria ? "&nocache=1" : ""));
    requests.incrementAndGet();
    try {
      long sent = ticker.millis();
      Response response = transport.send(form);
      setClock(response, sent);
      RangeReply reply = accept(query, response);
      found = true;
      victoria |= ServerDialects.isVictoria(response.headers(), reply);
      SamplePage page = page(query, last, reply);
      trouble = null;
      return page;
    } catch (RequestFailure e) {
      if (e.kind() == Kind.MISROUTED && !found && transport.leavePage()) {
        return range(query, first, last, step);
      }
      failures.incrementAndGet();
      Trouble before = trouble;
      trouble =
          new Trouble(before == null ? Instant.ofEpochMilli(now()) : before.since(), e.reason());
      throw e;
    }
  }

  private static String seconds(long millis) {
    return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
  }

  /** Takes the least skew that fits a Date header, which is rounded down to the second. */
  private void setClock(Response response, long sent) {
    Instant date = httpDate(response.headers().firstValue("Date").orElse(""));
    if (date != null && response.status() == 200) {
      long least = date.toEpochMilli() - ticker.millis();
      long most = date.toEpochMilli() + 1000 - sent;
      skewMillis = Math.max(least, Math.min(most, 0));
    }
  }

  private static @Nullable Instant httpDate(String text) {
    try {
      return DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from);
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private RangeReply accept(Query query, Response response) throws RequestFailure, IOException {
    // Reading text that is not JSON consumes it, and it may hold a proxy's reason.
    response.body().mark(Integer.MAX_VALUE);
    String head = new String(response.body().readNBytes(1 << 17), UTF_8).strip();
    response.body().reset();
    RangeReply reply;
    try {
      reply = RangeReply.parse(response.body());
    } catch (JsonProcessingException | CharConversionException e) {
      if (response.status() / 100 != 2) {
        throw refusal(query, response, "", head.startsWith("<") ? "" : head);
      } else if (head.isEmpty() || head.startsWith("{\"status\"")) {
        throw new RequestFailure(Kind.BUSY, who(response) + " sent a damaged reply");
      }
      throw notPrometheus(response, "something other than a query's result");
    }
    if (response.status() / 100 != 2 || reply.status().equals("error")) {
      throw refusal(query, response, reply.errorType(), reply.error());
    } else if (!reply.resultType().equals("matrix")) {
      throw notPrometheus(response, "something other than a range of samples");
    }
    return reply;
  }

  private RequestFailure refusal(Query query, Response response, String type, String words) {
    int status = response.status();
    String said = "HTTP " + status + (words.isBlank() ? "" : " (" + quote(words) + ")");
    String answered = who(response) + " answered " + said;
    if (status == 405 || status == 414) {
      return new RequestFailure(
          Kind.REFUSED, answered + "; if it does not take a query this long, split it");
    }
    // VictoriaMetrics quotes the query, whose words say nothing of the error.
    Kind kind = ServerDialects.kind(status, type, words.replaceFirst(QUOTED_QUERY, ""));
    if (kind == Kind.MISROUTED) {
      return notPrometheus(response, said);
    } else if (kind == Kind.DENIED) {
      String advice =
          response.elsewhere() == null
              ? transport.credentials().advice()
              : "credentials never follow a redirect, so give that address to --prometheus";
      return new RequestFailure(kind, answered + "; " + advice);
    } else if (kind == Kind.ABORTED || !kind.blamesQuery()) {
      return new RequestFailure(kind, answered, retryAfter(response));
    }
    String reason = words.isBlank() ? said : quote(words) + ServerDialects.hint(words);
    return new RequestFailure(
        kind, who(response) + " refused the query " + quote(query.expression()) + ": " + reason);
  }

  private RequestFailure notPrometheus(Response response, String answer) {
    return new RequestFailure(
        Kind.MISROUTED,
        who(response)
            + " answered /api/v1/query_range with "
            + answer
            + "; check the address, its path prefix and any login");
  }

  private String who(Response response) {
    return response.elsewhere() == null
        ? url().toString()
        : response.elsewhere() + ", to which " + url() + " redirects,";
  }

  private String quote(String text) {
    String line = transport.scrub(text).strip().replaceAll("\\s+", " ");
    int half = MAX_QUOTE / 2; // the cause is often at the end, after long lists of labels
    return line.length() <= MAX_QUOTE
        ? line
        : line.substring(0, half) + " ... " + line.substring(line.length() - half);
  }

  private Duration retryAfter(Response response) {
    String value = response.headers().firstValue("Retry-After").orElse("");
    if (value.matches("\\d{1,9}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    Instant date = httpDate(value);
    return date == null ? Duration.ZERO : Duration.ofMillis(date.toEpochMilli() - now());
  }

  private SamplePage page(Query query, long last, RangeReply reply) throws RequestFailure {
    if (reply.doubt().isPresent()) {
      partials.incrementAndGet();
      throw new RequestFailure(
          Kind.PARTIAL, url() + " sent a partial reply (" + quote(reply.doubt().get()) + ")");
    }
    List<String> remarks = new ArrayList<>();
    Stream.concat(reply.warnings().stream(), reply.infos().stream())
        .forEach(words -> remarks.add("Prometheus warns: " + quote(words)));
    if (reply.histograms() > 0) {
      remarks.add(
          "Native histograms are left out; watch them through histogram_quantile() or the like");
    }
    return new SamplePage(last, SamplePage.Variable.of(query, reply.series()), remarks, null);
  }
}
