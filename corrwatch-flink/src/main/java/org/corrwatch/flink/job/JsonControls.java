package org.corrwatch.flink.job;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.corrwatch.Pause;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Control.Action;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** The object in a record's field {@code control}, whose names follow the command line's. */
final class JsonControls {
  static final String FIELD = "control";

  private static final String FORMS =
      "a control is {\"mark\":3,\"as\":\"normal\"} or \"fault\", {\"unmark\":3},"
          + " {\"pause\":[\"flow*\"],\"from\":TIME,\"to\":TIME}, or {\"unpause\":1}";

  /** The words in each member: one, or those of a list. */
  private final Map<String, List<String>> members = new HashMap<>();

  /** Reads the object that the parser has just opened. */
  JsonControls(JsonParser parser) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      List<String> words = new ArrayList<>();
      boolean list = parser.nextToken() == JsonToken.START_ARRAY;
      while (list ? parser.nextToken() != JsonToken.END_ARRAY : words.isEmpty()) {
        words.add(parser.getText());
        parser.skipChildren();
      }
      members.put(name, words);
    }
  }

  /** Returns what it asks of a stream. */
  Control of(String key) throws InputException {
    Set<String> names = members.keySet();
    try {
      if (names.equals(Set.of("mark", "as")) && Set.of("normal", "fault").contains(word("as"))) {
        return numbered(key, Action.valueOf(word("as").toUpperCase(Locale.ROOT)), "mark");
      } else if (names.equals(Set.of("unmark"))) {
        return numbered(key, Action.UNMARK, "unmark");
      } else if (names.equals(Set.of("unpause"))) {
        return numbered(key, Action.UNPAUSE, "unpause");
      } else if (names.contains("pause") && Set.of("pause", "from", "to").containsAll(names)) {
        return Control.pause(key, new Pause(words("pause"), null, time("from"), null, time("to")));
      }
    } catch (NumberFormatException e) {
      throw new InputException(FORMS, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    throw new InputException(FORMS);
  }

  private Control numbered(String key, Action action, String name) {
    return new Control(key, action, Integer.parseInt(word(name)), null);
  }

  private List<String> words(String name) {
    return members.getOrDefault(name, List.of());
  }

  private String word(String name) {
    return String.join(",", words(name));
  }

  private @Nullable Instant time(String name) throws InputException {
    return members.containsKey(name) ? JsonReadings.time(word(name)) : null;
  }

  /** Writes the field, into an object that is open. */
  static void write(Control control, JsonGenerator json) throws IOException {
    String action = control.action().name().toLowerCase(Locale.ROOT);
    json.writeObjectFieldStart(FIELD);
    switch (control.action()) {
      case NORMAL, FAULT -> {
        json.writeNumberField("mark", control.number());
        json.writeStringField("as", action);
      }
      case UNMARK, UNPAUSE -> json.writeNumberField(action, control.number());
      case PAUSE -> {
        Pause pause = Objects.requireNonNull(control.pause());
        Json.strings(json, action, pause.variables());
        if (pause.fromTime() != null) {
          json.writeStringField("from", pause.fromTime().toString());
        }
        json.writeStringField("to", String.valueOf(pause.toTime()));
      }
    }
    json.writeEndObject();
  }
}
