package org.corrwatch.prometheus.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** The headers of {@code --header} and {@code --header-file}. No message shows a value. */
public final class ExtraHeaders {
  private static final Pattern LINE = Pattern.compile("(?s)([\\w!#$%&'*+.^`|~-]+):(.*)");

  /** These describe the exchange itself, and the JDK refuses most of them. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?i)host|connection|expect|upgrade|(accept|transfer)-encoding|content-(length|type)");

  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)auth|token|key|secret|pass|cookie|session|credential");

  record Entry(String name, String value, boolean secret) {}

  private final List<Entry> given;
  private final @Nullable Path file;

  private ExtraHeaders(List<Entry> given, @Nullable Path file) {
    this.given = given;
    this.file = file;
  }

  /** Takes lines of the form {@code Name: value}, and a file of more that is read every time. */
  public static ExtraHeaders of(List<String> lines, @Nullable Path file) throws InputException {
    List<Entry> given = new ArrayList<>();
    for (String line : lines) {
      given.add(parse(line, "--header"));
    }
    return new ExtraHeaders(given, file);
  }

  private static Entry parse(String line, String place) throws InputException {
    Matcher parts = LINE.matcher(line.strip());
    if (!parts.matches() || !parts.group(2).strip().matches(Credentials.HEADER_VALUE)) {
      throw new InputException(
          place + " must be 'NAME: VALUE' in printable ASCII, such as 'X-Scope-OrgID: team-a'");
    }
    String name = parts.group(1);
    if (RESERVED.matcher(name).matches()) {
      throw new InputException(place + " cannot set " + name + "; leave it out");
    }
    return new Entry(name, parts.group(2).strip(), SECRET_NAME.matcher(name).find());
  }

  /** Returns whether one on the command line seems to hold a secret. */
  public boolean showsSecret() {
    return given.stream().anyMatch(Entry::secret);
  }

  boolean isEmpty() {
    return given.isEmpty() && file == null;
  }

  List<Entry> read() throws InputException {
    List<Entry> all = new ArrayList<>(given);
    if (file != null) {
      for (String line : Credentials.read(file, "--header-file").lines().toList()) {
        if (!line.isBlank() && !line.strip().startsWith("#")) {
          all.add(parse(line, "each line of the --header-file"));
        }
      }
    }
    return all;
  }
}
