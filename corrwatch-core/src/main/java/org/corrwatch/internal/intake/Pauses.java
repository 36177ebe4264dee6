package org.corrwatch.internal.intake;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.corrwatch.Pause;
import org.corrwatch.Status.Paused;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The spans in which a user wants some variables left alone. */
public final class Pauses {
  private final List<Paused> all = new ArrayList<>();
  private int last;

  /** Each pause's variables among some names, which are matched again when the names change. */
  private final Map<Pause, BitSet> matches = new HashMap<>();

  private List<String> matched = List.of();

  public List<Paused> all() {
    return List.copyOf(all);
  }

  /** Returns the new pause's number. */
  public int add(Pause pause, Timeline timeline, List<String> names) {
    boolean timed = pause.fromTime() != null || pause.toTime() != null;
    if (timed && timeline.rows() > 0 && timeline.time() == null) {
      throw new IllegalArgumentException("the rows have no times, so a pause needs row numbers");
    }
    if (over(pause, timeline.rows() + 1, timeline.time())) {
      throw new IllegalArgumentException(
          "the pause ends among the " + timeline.rows() + " rows that were already taken");
    }
    if (match(pause, names).isEmpty()) {
      throw new IllegalArgumentException("no variable matches " + Columns.list(pause.variables()));
    }
    all.add(new Paused(++last, pause));
    return last;
  }

  public void remove(int number) {
    if (!all.removeIf(it -> it.number() == number)) {
      throw new IllegalArgumentException("there is no pause " + number + ", or it has ended");
    }
  }

  /** Adds the variables that are paused in a row to a set. */
  void find(long row, @Nullable Instant time, List<String> names, BitSet paused) {
    if (all.isEmpty()) {
      return;
    }
    all.removeIf(it -> over(it.pause(), row, time));
    if (!names.equals(matched) || matches.size() > all.size()) {
      matches.clear();
      matched = names;
    }
    for (Paused it : all) {
      Pause pause = it.pause();
      if ((pause.fromRow() == null || row >= pause.fromRow())
          && (pause.fromTime() == null || (time != null && !time.isBefore(pause.fromTime())))) {
        paused.or(matches.computeIfAbsent(pause, key -> match(pause, names)));
      }
    }
  }

  private static boolean over(Pause pause, long row, @Nullable Instant time) {
    return (pause.toRow() != null && row > pause.toRow())
        || (pause.toTime() != null && time != null && time.isAfter(pause.toTime()));
  }

  private static BitSet match(Pause pause, List<String> names) {
    String any =
        pause.variables().stream()
            .map(glob -> Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"))
            .collect(Collectors.joining("|"));
    Pattern pattern = Pattern.compile(any.isEmpty() ? ".*" : any, Pattern.DOTALL);
    BitSet found = new BitSet();
    for (int j = 0; j < names.size(); j++) {
      found.set(j, pattern.matcher(names.get(j)).matches());
    }
    return found;
  }

  void keep(Section section) {
    last = section.keep("last", last);
    Records.keep(section, "pauses", all, Paused.class);
  }
}
