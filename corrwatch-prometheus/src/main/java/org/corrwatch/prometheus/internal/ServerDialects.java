package org.corrwatch.prometheus.internal;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.regex.Pattern;
import org.corrwatch.io.internal.reply.RangeReply;
import org.corrwatch.prometheus.internal.RequestFailure.Kind;

/**
 * What Prometheus, Thanos, Mimir and VictoriaMetrics mean by their replies. HTTP 422 alone stands
 * for a bad query, a limit, a time-out and a lost store, so their words have to decide.
 */
final class ServerDialects {
  /**
   * VictoriaMetrics answers for the newest 30 seconds (its {@code -search.latencyOffset}) with
   * copies of older samples. Two more cover what a Date header leaves unknown of its clock.
   */
  static final Duration VICTORIA_COPIES = Duration.ofSeconds(32);

  private static final Pattern AMBIGUOUS =
      words(
          "many-to-many|many-to-one|duplicate (output )?(time ?)?series|same labelset"
              + "|unique matches");

  private static final Pattern TIMED_OUT =
      words("\\btimeout\\b|timed out|deadline|context canceled|failed to receive any data");

  private static final Pattern TOO_LARGE =
      words("too many|too large|exceed|cannot select more|not enough memory");

  private static final Pattern LOST_STORE =
      words("rpc error|\\bunavailable\\b|connection (refused|reset)|\\bEOF\\b|broken pipe");

  private static final Pattern FIGURES = Pattern.compile("\\d+\\.\\d+|\\d{4,}");

  private ServerDialects() {}

  private static Pattern words(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** Tells the kind of an error from its status, its {@code errorType} and its words. */
  static Kind kind(int status, String type, String words) {
    if (status == 401 || status == 403) {
      return Kind.DENIED;
    } else if (status == 404 || status / 100 == 3 || words.contains("unsupported path requested")) {
      return Kind.MISROUTED;
    } else if (AMBIGUOUS.matcher(words).find()) {
      return Kind.AMBIGUOUS;
    } else if (type.equals("timeout") || status == 408 || status == 500 || status == 504) {
      return Kind.STRAINED;
    } else if (status >= 500 && TOO_LARGE.matcher(words).find()) {
      return Kind.STRAINED;
    } else if (status == 429 || status == 499 || status >= 500 || type.equals("canceled")) {
      return Kind.BUSY;
    } else if (TIMED_OUT.matcher(words).find()) {
      return Kind.ABORTED;
    } else if (status == 413 || TOO_LARGE.matcher(words).find()) {
      return Kind.TOO_LARGE;
    }
    return LOST_STORE.matcher(words).find() ? Kind.ABORTED : Kind.REFUSED;
  }

  /** Returns what to do about a refusal in these words, to follow them; often nothing. */
  static String hint(String words) {
    if (words.contains("same labelset") || words.contains("duplicate output timeseries")) {
      return "; functions drop metric names, so give each metric a --query of its own";
    }
    return words.contains("\"range vector\" for range query")
        ? "; leave out the [range], or put it in a function such as irate()"
        : "";
  }

  /** Its header may not pass a proxy, and only its newer releases say so in the body. */
  static boolean isVictoria(HttpHeaders headers, RangeReply reply) {
    return headers.firstValue("X-Server-Hostname").isPresent() || reply.fromVictoria();
  }

  /** Returns a message without the times, spans and ports by which its repeats differ. */
  static String gist(String message) {
    return FIGURES.matcher(message).replaceAll("#");
  }
}
