package org.corrwatch.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Fields;

/** Keeps records and events in a {@link Section} by their fields, which may so come and go. */
public final class Records {
  private Records() {}

  /** Saves a list, or replaces its content by the stored one. */
  public static <R extends Record> void keep(
      Section section, String name, List<R> records, Class<R> type) {
    List<R> kept = new ArrayList<>();
    for (int k = 0, count = section.keep(name, records.size()); k < count; k++) {
      if (section.loading()) {
        kept.add(load(section, name).as(type));
      } else {
        section.keep(name, Fields.of(records.get(k)).toBytes());
      }
    }
    if (section.loading()) {
      records.clear();
      records.addAll(kept);
    }
  }

  /** The same for events of any types. */
  public static <E extends Event> void keepEvents(
      Section section, String name, List<E> events, Class<E> type) {
    List<E> kept = new ArrayList<>();
    for (int k = 0, count = section.keep(name, events.size()); k < count; k++) {
      if (section.loading()) {
        kept.add(type.cast(Event.of(load(section, name))));
      } else {
        section.keep(name, events.get(k).fields().toBytes());
      }
    }
    if (section.loading()) {
      events.clear();
      events.addAll(kept);
    }
  }

  /** Returns the next fields that were stored under a name. */
  public static Fields load(Section section, String name) {
    return Fields.fromBytes(section.keep(name, new byte[0]));
  }
}
