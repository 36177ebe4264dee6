package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may see the live page, which shows names and values: whoever has the token, or
 * without one, this machine alone.
 *
 * @param tokenFile the file that holds the token, if there is one
 * @param loopback whether the listener is on loopback
 */
record PageAccess(@Nullable Path tokenFile, boolean loopback) {

  /** Returns whether a request may have the page. The token may be a password, for any user. */
  boolean allows(Headers request) throws InputException {
    if (tokenFile == null) {
      // A foreign page can have its own name resolve to loopback, but it cannot send a local one.
      return loopback && ServerUrl.isLocal(Objects.toString(request.getFirst("Host")));
    }
    byte[] token = Credentials.read(tokenFile, "--page-token-file").getBytes(UTF_8);
    String[] words = Objects.toString(request.getFirst("Authorization")).split(" +", 2);
    return words.length == 2
        && MessageDigest.isEqual(
            token,
            (words[0].equalsIgnoreCase("Basic") ? password(words[1]) : words[1]).getBytes(UTF_8));
  }

  private static String password(String login) {
    try {
      return new String(Base64.getDecoder().decode(login), UTF_8).replaceFirst("^[^:]*:", "");
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
