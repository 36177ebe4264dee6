package org.corrwatch.prometheus.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange with the range-query endpoint, bounded in time and size. */
public final class HttpTransport {
  /** Read-only proxies often allow GET alone, so POST is kept for what might not fit an address. */
  private static final int MAX_GET_CHARACTERS = 2000;

  private static final String CERTIFICATE_ALERT = ".*fatal alert: .*(certificate|unknown_ca).*";
  private static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final int MAX_BODY_BYTES =
      (int) Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  /**
   * A whole reply.
   *
   * @param elsewhere the other host that gave it after a redirect, which got no credentials
   */
  record Response(int status, HttpHeaders headers, InputStream body, @Nullable String elsewhere) {}

  private final Credentials credentials;
  private final Certificates certificates;
  private final Duration timeout;
  private volatile ServerUrl url;
  private HttpClient http;

  /** Prepares requests, and reads the certificates so that a bad file shows at once. */
  public HttpTransport(
      ServerUrl url, Credentials credentials, Certificates certificates, Duration timeout)
      throws InputException {
    this.url = url;
    this.credentials = credentials;
    this.certificates = certificates;
    this.timeout = timeout;
    this.http = client(certificates.contextIfChanged());
  }

  private static HttpClient client(@Nullable SSLContext context) {
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    return (context == null ? builder : builder.sslContext(context)).build();
  }

  /** Takes the address for that of one of the server's pages, and returns whether it can be. */
  boolean leavePage() {
    ServerUrl above = url.abovePage();
    if (above != null) {
      url = above;
    }
    return above != null;
  }

  /** Reads the files of secrets again. While they are replaced they may be absent or not match. */
  private Map<String, String> renewAccess() throws RequestFailure {
    try {
      SSLContext context = certificates.contextIfChanged();
      http = context == null ? http : client(context);
      return credentials.headers();
    } catch (InputException e) {
      throw new RequestFailure(Kind.DENIED, String.valueOf(e.getMessage()));
    }
  }

  ServerUrl url() {
    return url;
  }

  Credentials credentials() {
    return credentials;
  }

  /** Returns a server's words without the secrets that it was sent. */
  String scrub(String words) {
    return url.secrets().scrub(credentials.sent().scrub(words));
  }

  Duration timeout() {
    return timeout;
  }

  /** Sends URL-encoded parameters and follows redirects. */
  Response send(String form) throws RequestFailure, IOException {
    boolean post = form.length() > MAX_GET_CHARACTERS;
    URI target = url.rangeQuery(post ? "" : form);
    Map<String, String> access = renewAccess();
    boolean trusted = true;
    for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(target)
              .header("User-Agent", "corrwatch")
              .header("Accept", "application/json")
              // A query frontend's cache would keep a step empty that has since been filled.
              .header("Cache-Control", "no-store");
      // Prometheus takes five times as long to pack a reply as to make it, which only a network
      // repays.
      if (!ServerUrl.isLocal(target.getHost())) {
        request.header("Accept-Encoding", "gzip");
      }
      if (post) {
        request.header("Content-Type", "application/x-www-form-urlencoded");
        request.POST(HttpRequest.BodyPublishers.ofString(form));
      }
      if (trusted) {
        access.forEach(request::setHeader);
      }
      Body body = new Body();
      HttpResponse<Void> response = exchange(request.build(), body);
      Optional<String> location = response.headers().firstValue("Location");
      if (!REDIRECTS.contains(response.statusCode()) || location.isEmpty()) {
        String elsewhere = trusted ? null : target.getScheme() + "://" + hostAndPort(target);
        InputStream content = body.content(response.headers());
        return new Response(response.statusCode(), response.headers(), content, elsewhere);
      }
      target = redirect(target, location.get());
      trusted = trusted && url.trusts(target);
    }
    throw new RequestFailure(Kind.MISROUTED, url + " redirects in a loop");
  }

  private static String hostAndPort(URI uri) {
    return uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  private URI redirect(URI from, String location) throws RequestFailure {
    URI to;
    try {
      to = from.resolve(location);
    } catch (IllegalArgumentException e) {
      throw new RequestFailure(Kind.MISROUTED, url + " redirects to a malformed address");
    }
    if (!ServerUrl.isHttp(to)
        || (from.getScheme().equals("https") && !to.getScheme().equals("https"))) {
      throw new RequestFailure(Kind.MISROUTED, url + " redirects to a less secure protocol");
    }
    return to;
  }

  /** The JDK's own time-out ends at the headers, and its body stream ignores interrupts. */
  private HttpResponse<Void> exchange(HttpRequest request, Body body)
      throws RequestFailure, IOException {
    CompletableFuture<HttpResponse<Void>> pending =
        http.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(body::append)));
    try {
      return CompletableFuture.anyOf(pending, body.overflow)
          .thenCompose(first -> body.overflow.isDone() ? body.overflow : pending)
          .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while asking " + url);
    } catch (TimeoutException e) {
      throw new RequestFailure(
          Kind.STRAINED,
          url + " did not answer within " + Durations.format(timeout) + " (--timeout)");
    } catch (ExecutionException e) {
      throw explain(e);
    } finally {
      pending.cancel(true);
    }
  }

  private RequestFailure explain(ExecutionException failure) {
    Kind kind = Kind.BUSY;
    String reason = "the connection broke";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RequestFailure known) {
        return known;
      } else if (cause instanceof CertificateException) {
        return new RequestFailure(
            Kind.DENIED,
            "the certificate of "
                + url
                + " is not trusted for that name; give its authority's certificate with --ca-file");
      } else if (cause instanceof SSLException
          && String.valueOf(cause.getMessage()).matches(CERTIFICATE_ALERT)) {
        return new RequestFailure(Kind.DENIED, url + " " + certificates.advice());
      } else if (cause instanceof UnresolvedAddressException) {
        return new RequestFailure(Kind.UNREACHABLE, url + " cannot be reached: unknown host");
      } else if (cause instanceof SSLException) {
        kind = Kind.UNREACHABLE;
        reason = "TLS failed; does it serve https?";
      } else if (cause instanceof ConnectException
          || cause instanceof HttpConnectTimeoutException) {
        kind = Kind.UNREACHABLE;
        reason = "nothing accepts the connection";
      }
    }
    return new RequestFailure(kind, url + " cannot be reached: " + reason);
  }

  private final class Body {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<HttpResponse<Void>> overflow = new CompletableFuture<>();

    void append(byte[] part) {
      if (part.length > MAX_BODY_BYTES - bytes.size()) {
        overflow.completeExceptionally(tooLarge());
      } else {
        bytes.writeBytes(part);
      }
    }

    InputStream content(HttpHeaders headers) throws RequestFailure {
      InputStream raw = new ByteArrayInputStream(bytes.toByteArray());
      if (!headers.firstValue("Content-Encoding").orElse("").equalsIgnoreCase("gzip")) {
        return raw;
      }
      try (InputStream in = new GZIPInputStream(raw)) {
        byte[] plain = in.readNBytes(MAX_BODY_BYTES);
        if (in.read() >= 0) {
          throw tooLarge();
        }
        return new ByteArrayInputStream(plain);
      } catch (IOException e) {
        throw new RequestFailure(Kind.BUSY, url + " sent a damaged reply");
      }
    }

    private RequestFailure tooLarge() {
      return new RequestFailure(
          Kind.TOO_LARGE, url + " sent a reply of more than " + (MAX_BODY_BYTES >> 20) + " MiB");
    }
  }
}
