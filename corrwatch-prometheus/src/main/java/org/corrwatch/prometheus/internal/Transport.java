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
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange with the range-query endpoint, bounded in time and size. */
public final class Transport {
  /** Read-only proxies often allow GET alone, so POST is kept for what might not fit an address. */
  private static final int MAX_GET_CHARACTERS = 2000;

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

  private final ServerUrl url;
  private final Credentials credentials;
  private final Duration timeout;
  private final HttpClient http;

  /** Prepares requests, trusting the certificates in {@code caFile} instead of the system's. */
  public Transport(ServerUrl url, Credentials credentials, @Nullable Path caFile, Duration timeout)
      throws InputException {
    this.url = url;
    this.credentials = credentials;
    this.timeout = timeout;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    this.http = (caFile == null ? builder : builder.sslContext(trusting(caFile))).build();
  }

  private static SSLContext trusting(Path caFile) throws InputException {
    try (InputStream in = Files.newInputStream(caFile)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), each);
      }
      if (store.size() == 0) {
        throw new CertificateException("no certificate");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException(caFile + ": --ca-file must be a readable PEM certificate file", e);
    }
  }

  ServerUrl url() {
    return url;
  }

  Credentials credentials() {
    return credentials;
  }

  Duration timeout() {
    return timeout;
  }

  /** Sends URL-encoded parameters and follows redirects. */
  Response send(String form) throws RequestFailure, IOException {
    boolean post = form.length() > MAX_GET_CHARACTERS;
    URI target = url.rangeQuery(post ? "" : form);
    boolean trusted = true;
    for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(target)
              .header("User-Agent", "corrwatch")
              .header("Accept", "application/json")
              .header("Accept-Encoding", "gzip");
      if (post) {
        request.header("Content-Type", "application/x-www-form-urlencoded");
        request.POST(HttpRequest.BodyPublishers.ofString(form));
      }
      if (trusted) {
        credentials.headers().forEach(request::header);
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
          Kind.SLOW, url + " did not answer within " + Durations.format(timeout) + " (--timeout)");
    } catch (ExecutionException e) {
      throw explain(e);
    } finally {
      pending.cancel(true);
    }
  }

  private RequestFailure explain(ExecutionException failure) throws InputException {
    Kind kind = Kind.BUSY;
    String reason = "the connection broke";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RequestFailure known) {
        return known;
      } else if (cause instanceof CertificateException) {
        throw new InputException(
            "the certificate of "
                + url
                + " is not trusted for that name; give its authority's certificate with --ca-file",
            failure);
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
