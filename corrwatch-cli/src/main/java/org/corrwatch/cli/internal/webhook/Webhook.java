package org.corrwatch.cli.internal.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Posts the bodies in a queue, in order, on a thread of its own. A body leaves the queue only when
 * the receiver has taken it. No message shows the address, which is the secret, and no redirect is
 * followed.
 */
public final class Webhook implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final long POLL_MILLIS = 100;
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  private final HttpRequest.Builder request;
  private final Queue<String> outbox;
  private final Consumer<String> log;
  private final Thread thread = Threads.daemon("corrwatch-webhook", this::deliver);

  /**
   * Checks the address and starts delivering.
   *
   * @param outbox a queue that is safe for several threads
   */
  public Webhook(String address, Queue<String> outbox, Consumer<String> log) throws InputException {
    this.outbox = outbox;
    this.log = log;
    try {
      URI uri = URI.create(address.strip());
      request =
          HttpRequest.newBuilder(uri)
              .header("Content-Type", "application/json")
              .header("User-Agent", "corrwatch");
      if (uri.getUserInfo() != null) {
        request.header(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8)));
      }
    } catch (IllegalArgumentException e) {
      // Without the cause, whose message quotes the address.
      throw new InputException("--webhook must be an http or https address");
    }

    thread.start();
  }

  private void deliver() {
    HttpClient http = null;
    String trouble = null;
    long pause = FIRST_PAUSE_MILLIS;
    try {
      while (true) {
        String body = outbox.peek();
        if (body == null) {
          Thread.sleep(POLL_MILLIS);
          continue;
        }
        http =
            http == null
                ? HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()
                : http;
        String failure = post(http, body);
        if (!Objects.equals(failure, trouble)) {
          log.accept(
              failure == null
                  ? "The webhook works again."
                  : "The webhook " + failure + "; trying again.");
        }
        trouble = failure;
        if (failure == null) {
          outbox.remove();
          pause = FIRST_PAUSE_MILLIS;
        } else {
          Thread.sleep(pause);
          pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause);
        }
      }
    } catch (InterruptedException closed) {
      // What is left stays in the queue.
    }
  }

  /** Returns what went wrong, or null if the receiver took the body. */
  private @Nullable String post(HttpClient http, String body) throws InterruptedException {
    Future<HttpResponse<Void>> reply =
        http.sendAsync(
            request.POST(HttpRequest.BodyPublishers.ofString(body)).build(),
            HttpResponse.BodyHandlers.discarding());
    try {
      int status = reply.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      return status / 100 == 2 ? null : "answers HTTP " + status;
    } catch (TimeoutException e) {
      return "does not answer";
    } catch (ExecutionException e) {
      return e.getCause() instanceof SSLException ? "fails in TLS" : "cannot be reached";
    } finally {
      reply.cancel(true);
    }
  }

  /** Waits for the queue to empty, until the receiver has taken nothing for a few seconds. */
  @Override
  public void close() {
    try {
      int left = outbox.size();
      for (long idle = 0; left > 0 && idle < TIMEOUT.toMillis() / 2; idle += POLL_MILLIS) {
        Thread.sleep(POLL_MILLIS);
        idle = outbox.size() < left ? 0 : idle;
        left = outbox.size();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      thread.interrupt();
    }
  }
}
