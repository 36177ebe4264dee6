package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** What a request carried that no message may show, since servers and proxies quote requests. */
final class ServerSecrets {
  /** A shorter value may be part of any sentence, so it is hidden only after its name. */
  private static final int LEAST_ALONE = 6;

  private static final String HIDDEN = "<secret>";

  private record Field(String name, String value) {}

  private final List<String> values = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();

  void clear() {
    values.clear();
    fields.clear();
  }

  /** Adds a password or a token, as it is and as an address or JSON would spell it. */
  void add(String secret) {
    if (!secret.isEmpty()) {
      String encoded = URLEncoder.encode(secret, UTF_8);
      String escaped = secret.replace("\\", "\\\\").replace("\"", "\\\"");
      values.addAll(
          List.of(
              secret, encoded, encoded.replace("+", "%20"), escaped, escaped.replace("/", "\\/")));
    }
  }

  /** Adds a header or a parameter: its value, and the parts of that, such as one after "Bearer". */
  void addField(String name, String value) {
    fields.add(new Field(name, value));
    List<String> parts = new ArrayList<>(List.of(value));
    parts.addAll(List.of(value.replaceFirst("^\\p{Alpha}+ ", "").split("[ ;,=]", -1)));
    parts.stream().filter(part -> part.length() >= LEAST_ALONE).forEach(this::add);
  }

  String scrub(String text) {
    String clean = text;
    for (String value :
        values.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      clean = clean.replace(value, HIDDEN);
    }
    for (Field field : fields) {
      String named = "(?i)(" + Pattern.quote(field.name) + "\\W{1,4})" + Pattern.quote(field.value);
      clean = field.value.isEmpty() ? clean : clean.replaceAll(named, "$1" + HIDDEN);
    }
    return clean;
  }
}
