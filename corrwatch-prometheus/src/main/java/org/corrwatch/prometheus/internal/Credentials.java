package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** The headers that say who is asking. Files are read for every request, as secrets rotate. */
public final class Credentials {
  /** The environment variable for a bearer token. */
  public static final String TOKEN_VARIABLE = "CORRWATCH_BEARER_TOKEN";

  /** The environment variable for the password of basic authentication. */
  public static final String PASSWORD_VARIABLE = "CORRWATCH_PASSWORD";

  private static final int MAX_SECRET_BYTES = 65_536;
  static final String HEADER_VALUE = "[\\x20-\\x7e]+";

  private interface Secret {
    String read() throws InputException;
  }

  private final @Nullable String user;
  private final @Nullable Secret secret;
  private final @Nullable String tenant;
  private final ExtraHeaders extra;
  private final ServerSecrets sent = new ServerSecrets();

  private Credentials(
      @Nullable String user, @Nullable Secret secret, @Nullable String tenant, ExtraHeaders extra) {
    this.extra = extra;
    this.user = user;
    this.secret = secret;
    this.tenant = tenant;
  }

  /** Chooses among what was given; an option outranks the environment. */
  public static Credentials of(
      ServerUrl url,
      @Nullable Path tokenFile,
      @Nullable String user,
      @Nullable Path passwordFile,
      @Nullable String tenant,
      ExtraHeaders extra,
      Map<String, String> environment)
      throws InputException {
    String login = url.login();
    if ((tokenFile != null ? 1 : 0) + (user != null ? 1 : 0) + (login != null ? 1 : 0) > 1) {
      throw new InputException(
          "give only one of --bearer-token-file, --user and a login in the address");
    }
    if (user != null && user.contains(":")) {
      throw new InputException(
          "--user takes the name alone; put the password in --password-file or "
              + PASSWORD_VARIABLE);
    }
    if (tenant != null && !tenant.matches(HEADER_VALUE)) {
      throw new InputException("--tenant must be printable ASCII");
    }
    if (login != null && login.contains(":")) {
      String[] parts = login.split(":", 2);
      return new Credentials(parts[0], () -> parts[1], tenant, extra);
    }
    String name = login != null ? login : user;
    if (name == null) {
      if (passwordFile != null) {
        throw new InputException("--password-file needs --user");
      }
      return new Credentials(
          null, source(tokenFile, environment.get(TOKEN_VARIABLE)), tenant, extra);
    }
    Secret password = source(passwordFile, environment.get(PASSWORD_VARIABLE));
    if (password == null) {
      throw new InputException(
          "a user needs a password, from --password-file or " + PASSWORD_VARIABLE);
    }
    return new Credentials(name, password, tenant, extra);
  }

  private static @Nullable Secret source(@Nullable Path file, @Nullable String variable) {
    if (file != null) {
      return () -> read(file, "the token or password");
    }
    return variable == null || variable.isBlank() ? null : variable::strip;
  }

  /** Messages leave out the path, in case it is the secret itself that was given by mistake. */
  static String read(Path file, String purpose) throws InputException {
    String what = "the file given for " + purpose + " ";
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_SECRET_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new InputException(what + "does not exist");
    } catch (IOException e) {
      throw new InputException(what + "cannot be read; check its permissions");
    }
    String text = new String(bytes, UTF_8).replace("\uFEFF", "").strip();
    if (text.isEmpty() || bytes.length > MAX_SECRET_BYTES) {
      throw new InputException(what + "is empty or above 64 KiB; it must hold the secret alone");
    }
    return text;
  }

  Map<String, String> headers() throws InputException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sent.clear();
    if (secret != null) {
      String plain = secret.read();
      String coded =
          user == null
              ? plain.replaceFirst("^Bearer +", "")
              : Base64.getEncoder().encodeToString((user + ":" + plain).getBytes(UTF_8));
      // The JDK would refuse such a header with a message that quotes it.
      if (!coded.matches(HEADER_VALUE)) {
        throw new InputException("the bearer token must be one line of printable ASCII");
      }
      sent.add(coded);
      sent.add(plain);
      headers.put("Authorization", (user == null ? "Bearer " : "Basic ") + coded);
    }
    if (tenant != null) {
      headers.put("X-Scope-OrgID", tenant);
    }
    for (ExtraHeaders.Entry header : extra.read()) {
      if (headers.put(header.name(), header.value()) != null) {
        throw new InputException("the header " + header.name() + " is given twice; leave one out");
      }
      sent.addField(header.name(), header.value());
    }
    return headers;
  }

  /** Returns the secrets of the last {@link #headers}. */
  ServerSecrets sent() {
    return sent;
  }

  /** Returns what to do about a server that refuses these credentials. */
  String advice() {
    if (secret == null && !extra.isEmpty()) {
      return "check the headers, or give --bearer-token-file, or --user and --password-file";
    } else if (secret == null) {
      return "give --bearer-token-file, or --user and --password-file"
          + (tenant == null ? ", and --tenant if the server has tenants" : "");
    }
    return (user == null ? "check the bearer token" : "check the user and password")
        + (tenant == null ? ", and give --tenant if the server has tenants" : " and --tenant");
  }
}
