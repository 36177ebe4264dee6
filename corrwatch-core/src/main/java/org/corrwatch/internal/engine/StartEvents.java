package org.corrwatch.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.internal.monitor.Watch;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.rows.Timeline;

/** Says which variables a watch begins with, and why it leaves out the others. */
final class StartEvents {
  private StartEvents() {}

  static Event.Start of(Watch watch, Settings settings, Columns columns, Timeline timeline) {
    List<String> names = columns.variables();
    List<String> watched = new ArrayList<>(names.size());
    List<Event.LeftOut> leftOut = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (!columns.present(j)) {
        leftOut.add(new Event.LeftOut(names.get(j), "not in the input"));
      } else if (j >= watch.known()) {
        leftOut.add(new Event.LeftOut(names.get(j), "not in the baseline"));
      } else if (!watch.watches(j)) {
        leftOut.add(new Event.LeftOut(names.get(j), "constant or empty in training"));
      } else {
        watched.add(names.get(j));
      }
    }
    return new Event.Start(
        timeline.rows(),
        timeline.time(),
        settings,
        watch.threshold(),
        watch.form(),
        List.copyOf(watched),
        List.copyOf(leftOut));
  }
}
