package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.corrwatch.Fields;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** Gathers the open findings, as their events, and the past visits that routines are known by. */
final class OldFindings {
  /** No size was stored that a later visit could pass. */
  private static final double ANY_SIZE = 1e300;

  int alarms;
  int departures;

  private record Held(Fields finding, List<String> joined, long deadline, double period) {}

  private final List<Held> held = new ArrayList<>();
  private final List<Fields> visits = new ArrayList<>();

  /** Reads the number, the row and the time with which every finding begins. */
  static Fields readHead(StoredInput in, String type) throws IOException {
    return Fields.NONE
        .with("type", type)
        .with(type, in.readInt())
        .with("row", in.readLong())
        .with("time", in.readTime());
  }

  static Map<String, Object> pair(String a, String b, double[] figures) {
    return Map.of(
        "a", a,
        "b", b,
        "before", figures[0],
        "after", figures[1],
        "normal_low", figures[2],
        "normal_high", figures[3]);
  }

  void hold(Fields finding) {
    hold(finding, List.of(), Long.MAX_VALUE, 0);
  }

  /** Takes an open finding. With number 0 it is kept quiet until a row, as a routine's visit. */
  void hold(Fields finding, List<String> joined, long deadline, double period) {
    held.add(new Held(finding, joined, deadline, period));
  }

  /** Takes a change that has ended. A broad one has no variables. */
  void visit(
      String sort, List<String> variables, double clock, long onset, long end, double period) {
    visits.add(
        Fields.NONE
            .with(
                "likeness",
                Map.of("sort", sort, "variables", variables, "broad", variables.isEmpty()))
            .with("clock", clock)
            .with("onset_row", onset)
            .with("end_row", end)
            .with("size", ANY_SIZE)
            .with("period", period));
  }

  void write(Section episodes) {
    episodes.keep("types", List.of("alarm", "departure"));
    episodes.keep("counts", alarms);
    episodes.keep("counts", departures);
    episodes.keep("visits", visits.size());
    visits.forEach(visit -> episodes.keep("visits", visit.toBytes()));
    Section table = episodes.section("held");
    table.keep("count", held.size());
    for (Held it : held) {
      table.keep("finding", it.finding.toBytes());
      table.keep("joined", it.joined);
      table.keep("deadline", it.deadline);
      table.keep("period", it.period);
    }
  }
}
