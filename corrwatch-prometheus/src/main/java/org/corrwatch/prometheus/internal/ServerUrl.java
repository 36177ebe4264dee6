package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** Where a server is. Neither its messages nor {@link #toString} show a login or a parameter. */
public final class ServerUrl {
  private static final Pattern PARTS =
      Pattern.compile("(?:([a-zA-Z][a-zA-Z0-9+.-]*)://)?(?:(.*)@)?(.*)", Pattern.DOTALL);

  /** What is left at the end of an address that was copied from a browser or a script. */
  private static final Pattern PAGE =
      Pattern.compile("(?:/api/v1(?:/query|/query_range)?|/graph|/vmui)$");

  /** Pages whose names would also make a path prefix. */
  private static final Pattern PAGE_OR_PREFIX =
      Pattern.compile("/(?:query|alerts|rules|targets|status|config|flags|stores)$");

  /** What a page keeps of its state. A browser may show it with characters that no URI has. */
  private static final Pattern PAGE_STATE = Pattern.compile("(?s)(?:/query)?/?\\?g\\d+\\..*|#.*");

  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[[0:]+1])(:\\d+)?");

  private final String base;
  private final String parameters;
  private final @Nullable String login;

  private ServerUrl(String base, String parameters, @Nullable String login) {
    this.base = base;
    this.parameters = parameters;
    this.login = login;
  }

  /** Reads an address with or without a scheme, a login, a path prefix and parameters. */
  public static ServerUrl parse(String text) throws InputException {
    Matcher parts = PARTS.matcher(text.strip());
    if (!parts.matches()) {
      throw malformed();
    }
    String scheme = parts.group(1) == null ? "http" : parts.group(1).toLowerCase(Locale.ROOT);
    String login = parts.group(2);
    if (login != null && login.matches("(?s).*[/?#].*")) {
      throw new InputException(
          "--prometheus has an @ after a /, ? or #; percent-encode it, or give the password with"
              + " --user and --password-file");
    }
    try {
      URI uri = new URI(scheme + "://" + PAGE_STATE.matcher(parts.group(3)).replaceFirst(""));
      if (!isHttp(uri)) {
        throw malformed();
      }
      String path = uri.getRawPath().replaceFirst("/+$", "");
      // A cluster of VictoriaMetrics has its page beside its API.
      String prefix =
          PAGE.matcher(path.replaceFirst("(/select/[^/]+)/vmui$", "$1/prometheus"))
              .replaceFirst("");
      boolean keep = uri.getRawQuery() != null && prefix.equals(path);
      return new ServerUrl(
          scheme + "://" + uri.getRawAuthority() + prefix,
          keep ? uri.getRawQuery() : "",
          login == null ? null : URLDecoder.decode(login.replace("+", "%2B"), UTF_8));
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw malformed(); // without the cause, whose message quotes the address
    }
  }

  private static InputException malformed() {
    return new InputException(
        "--prometheus must be an http or https address, such as http://localhost:9090; its host"
            + " name may hold only letters, digits, dots and hyphens");
  }

  /** Returns whether a host, with or without a port, names this machine whatever DNS says. */
  static boolean isLocal(String host) {
    return LOCAL_HOST.matcher(host).matches();
  }

  static boolean isHttp(URI uri) {
    return ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
        && uri.getHost() != null
        && uri.getPort() <= 65_535;
  }

  /** Returns the server's address if this is one of its pages, or null if it cannot be. */
  @Nullable ServerUrl abovePage() {
    Matcher page = PAGE_OR_PREFIX.matcher(base);
    return page.find() && !URI.create(base).getRawPath().isEmpty()
        ? new ServerUrl(base.substring(0, page.start()), "", login)
        : null;
  }

  /** Returns whether the address holds a password, which other users of a machine can see. */
  public boolean hasPassword() {
    return login != null && login.contains(":");
  }

  /** Returns {@code user:password} if the address held them. */
  @Nullable String login() {
    return login;
  }

  /** Returns the address's parameters, any of which may be a token. */
  ServerSecrets secrets() {
    ServerSecrets secrets = new ServerSecrets();
    for (String parameter : parameters.split("&", -1)) {
      int equals = parameter.indexOf('=');
      String name = parameter.substring(0, Math.max(0, equals));
      secrets.addField(name, parameter.substring(equals + 1));
      secrets.addField(name, URLDecoder.decode(parameter.substring(equals + 1), UTF_8));
    }
    return secrets;
  }

  /** Returns the range-query endpoint, with the address's own parameters and then {@code more}. */
  URI rangeQuery(String more) {
    String query = parameters + (parameters.isEmpty() || more.isEmpty() ? "" : "&") + more;
    return URI.create(base + "/api/v1/query_range" + (query.isEmpty() ? "" : "?" + query));
  }

  /**
   * Returns whether credentials may go to {@code target}: the same scheme, host and port, or the
   * same host moved from the usual port of http to that of https.
   */
  boolean trusts(URI target) {
    URI own = URI.create(base);
    if (!own.getHost().equalsIgnoreCase(target.getHost())) {
      return false;
    }
    return own.getScheme().equals(target.getScheme())
        ? port(own) == port(target)
        : "https".equals(target.getScheme()) && port(own) == 80 && port(target) == 443;
  }

  private static int port(URI uri) {
    if (uri.getPort() >= 0) {
      return uri.getPort();
    }
    return "https".equals(uri.getScheme()) ? 443 : 80;
  }

  @Override
  public String toString() {
    return base;
  }
}
