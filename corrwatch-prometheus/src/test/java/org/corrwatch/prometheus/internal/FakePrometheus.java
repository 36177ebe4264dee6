package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/**
 * A server on loopback with a simulated clock, for the faults that a real one will not give. It
 * writes HTTP itself so that it can lie about the date and break off a reply.
 */
final class FakePrometheus implements Ticker, AutoCloseable {
  static final long STEP = 15_000;

  /** The step during which the clock starts. */
  static final long NOW = 120_000_000;

  record Request(
      String method, String path, Map<String, String> headers, Map<String, String> form) {
    long millis(String parameter) {
      return new BigDecimal(form.get(parameter)).movePointRight(3).longValueExact();
    }

    long points() {
      return (millis("end") - millis("start")) / millis("step") + 1;
    }
  }

  /** By metric name, each step's value: a number, a text such as NaN, or null for none. */
  final Map<String, LongFunction<Object>> series = new ConcurrentSkipListMap<>();

  /** By metric name, the step whose sample a step shows, if that is not its own. */
  final Map<String, LongUnaryOperator> sampled = new ConcurrentSkipListMap<>();

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final List<Long> sleeps = new CopyOnWriteArrayList<>();

  /** Gives a whole HTTP reply in place of the usual one, or null. */
  volatile Function<Request, byte[]> fault = request -> null;

  /** How far the server's clock is ahead of the client's. */
  volatile long skew;

  /** Whether a connection stays open after its reply, until the client closes it. */
  volatile boolean linger;

  private final AtomicLong clock = new AtomicLong(NOW * STEP + 1234);
  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  FakePrometheus() throws IOException {
    Thread thread = new Thread(this::serve, "fake-prometheus");
    thread.setDaemon(true);
    thread.start();
  }

  String url() {
    return "http://127.0.0.1:" + socket.getLocalPort();
  }

  @Override
  public long millis() {
    return clock.get();
  }

  @Override
  public void sleep(long millis) {
    sleeps.add(millis);
    clock.addAndGet(millis);
  }

  /** Returns the step that the server's clock is in. */
  long step() {
    return (millis() + skew) / STEP;
  }

  Request last() {
    return requests.get(requests.size() - 1);
  }

  byte[] reply(int status, String body, String... headers) {
    String date =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            Instant.ofEpochMilli(millis() + skew).atOffset(ZoneOffset.UTC));
    StringJoiner text = new StringJoiner("\r\n").add("HTTP/1.1 " + status + " Status");
    List.of(headers).forEach(text::add);
    text.add("Connection: close").add("Date: " + date).add("").add(body);
    return text.toString().getBytes(UTF_8);
  }

  byte[] error(int status, String type, String words) {
    return reply(
        status,
        "{\"status\":\"error\",\"errorType\":\"" + type + "\",\"error\":\"" + words + "\"}");
  }

  /** Returns the usual body, with {@code more} fields after its data. */
  String matrix(Request request, String more) {
    boolean stamps = request.form().get("query").contains("timestamp(");
    StringJoiner result = new StringJoiner(",", "[", "]");
    series.forEach(
        (name, values) -> {
          if (stamps && !sampled.containsKey(name)) {
            return;
          }
          StringJoiner samples = new StringJoiner(",", "[", "]").setEmptyValue("");
          for (long t = request.millis("start"); t <= request.millis("end"); t += STEP) {
            long sample = sampled.getOrDefault(name, step -> step).applyAsLong(t / STEP);
            Object value = values.apply(sample);
            value = stamps && value != null ? (Object) (sample * STEP / 1000) : value;
            if (value != null) {
              samples.add("[" + t / 1000 + ",\"" + value + "\"]");
            }
          }
          if (samples.length() > 0) {
            String label = name.startsWith("-") ? "host" : stamps ? Query.METRIC_LABEL : "__name__";
            result.add(
                "{\"metric\":{\"" + label + "\":\"" + name + "\"},\"values\":" + samples + "}");
          }
        });
    return "{\"status\":\"success\",\"data\":{\"resultType\":\"matrix\",\"result\":"
        + result
        + "}"
        + more
        + "}";
  }

  private void serve() {
    while (!socket.isClosed()) {
      try (Socket client = socket.accept()) {
        BufferedReader in =
            new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
        Request request = read(in);
        requests.add(request);
        boolean stay = linger;
        byte[] reply = fault.apply(request);
        client.getOutputStream().write(reply != null ? reply : reply(200, matrix(request, "")));
        if (stay && reply != null) {
          in.lines().forEach(line -> {});
        }
      } catch (IOException | UncheckedIOException e) {
        // The client or the test has hung up.
      }
    }
  }

  private static Request read(BufferedReader in) throws IOException {
    String first = in.readLine();
    if (first == null) {
      throw new IOException("no request");
    }
    String[] words = first.split("[ ?]", -1);
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
      String[] parts = line.split(": ", 2);
      headers.put(parts[0], parts[1]);
    }
    StringBuilder encoded = new StringBuilder(words.length > 3 ? words[2] + "&" : "");
    for (int i = Integer.parseInt(headers.getOrDefault("Content-Length", "0")); i > 0; i--) {
      encoded.append((char) in.read());
    }
    Map<String, String> form = new HashMap<>();
    for (String pair : encoded.toString().split("&", -1)) {
      String[] parts = pair.split("=", 2);
      form.put(parts[0], parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    return new Request(words[0], words[1], headers, form);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
