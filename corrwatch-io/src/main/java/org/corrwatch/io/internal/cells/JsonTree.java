package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A small JSON document in memory. Whatever is asked for and absent is empty. */
record JsonTree(String text, Map<String, JsonTree> fields, List<JsonTree> items) {
  static final JsonTree EMPTY = new JsonTree("", Map.of(), List.of());
  private static final JsonFactory JSON = new JsonFactory();

  static JsonTree parse(String document) throws IOException {
    try (JsonParser json = JSON.createParser(document)) {
      return json.nextToken() == null ? EMPTY : read(json);
    }
  }

  private static JsonTree read(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, JsonTree> fields = new LinkedHashMap<>();
      for (String name; (name = json.nextFieldName()) != null; ) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return new JsonTree("", fields, List.of());
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<JsonTree> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return new JsonTree("", Map.of(), items);
    }
    return new JsonTree(json.getValueAsString(""), Map.of(), List.of());
  }

  JsonTree get(String name) {
    return fields.getOrDefault(name, EMPTY);
  }
}
