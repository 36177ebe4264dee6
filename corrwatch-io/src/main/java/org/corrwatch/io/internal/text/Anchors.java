package org.corrwatch.io.internal.text;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The fragments of an address that show an incident or a finding, on the report or the live page.
 */
public final class Anchors {
  private Anchors() {}

  /** Returns {@code #incident-3}, or for a unit {@code #pump%202/incident-3}. */
  public static String of(@Nullable String unit, String type, int number) {
    String whose =
        unit == null
            ? ""
            : URLEncoder.encode(unit, StandardCharsets.UTF_8).replace("+", "%20") + "/";
    return "#" + whose + type + "-" + number;
  }
}
