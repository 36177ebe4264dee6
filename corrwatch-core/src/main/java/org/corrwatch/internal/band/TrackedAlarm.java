package org.corrwatch.internal.band;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** A change as the user sees it: one alarm, and all that is held for it at any scale. */
final class TrackedAlarm {
  /** Its number is 0 as long as it has not been announced. */
  Event.Alarm alarm;

  /** The names of all the variables in its changed pairs. */
  final Set<String> variables = new LinkedHashSet<>();

  final List<HeldChange> holds = new ArrayList<>();

  /** The row from which one that was kept quiet is announced after all. */
  long deadline = Long.MAX_VALUE;

  /** That of the routine that it is taken for, or 0. */
  double period;

  /** Whether it has become normal. It is then only watched for its first return. */
  boolean learned;

  /** Whether it is a surge, which has no band that could learn it. */
  boolean sudden;

  TrackedAlarm(Event.Alarm alarm) {
    this.alarm = alarm;
  }

  int number() {
    return alarm.alarm();
  }

  /** Gives it its number, and the row and time at which it is told. */
  void announce(int number, long row, @Nullable Instant time) {
    alarm = (Event.Alarm) alarm.stamped(number, 0, row, time);
  }

  void write(StoredOutput out, List<BandNumbers> numberings) throws IOException {
    out.writeInt(number());
    out.writeLong(alarm.row());
    out.writeTime(alarm.time());
    out.writeLong(alarm.onsetRow());
    out.writeTime(alarm.onsetTime());
    out.writeTexts(alarm.variables());
    out.writeInt(alarm.pairs().size());
    for (int k = 0; k < alarm.pairs().size(); k++) {
      Event.Pair pair = alarm.pairs().get(k);

      out.writeText(pair.a());
      out.writeText(pair.b());
      out.writeDoubles(
          new double[] {pair.before(), pair.after(), pair.normalLow(), pair.normalHigh()});
    }
    Event.Overall all = alarm.overall();
    out.writeBoolean(all != null);
    if (all != null) {
      out.writeDoubles(
          new double[] {
            all.meanBefore(), all.meanAfter(), all.strengthBefore(), all.strengthAfter()
          });
    }
    out.writeDouble(alarm.statistic());
    out.writeInt(alarm.scaleRows());
    out.writeTexts(List.copyOf(variables));
    out.writeLong(deadline);
    out.writeDouble(period);
    out.writeBoolean(learned);
    out.writeBoolean(sudden);
    out.writeInt(holds.size());
    for (HeldChange hold : holds) {
      hold.write(out, numberings);
    }
  }

  static TrackedAlarm read(StoredInput in, List<List<Band>> bandsByScale) throws IOException {
    int number = in.readInt();
    long row = in.readLong();
    Instant time = in.readTime();
    long onsetRow = in.readLong();
    Instant onsetTime = in.readTime();
    List<String> named = List.copyOf(in.readTexts(Change.MOST_VARIABLES));
    List<Event.Pair> pairs = new ArrayList<>();

    for (int left = in.readCount(Change.MOST_LINKS); left > 0; left--) {
      pairs.add(
          new Event.Pair(
              in.readText(),
              in.readText(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble()));
    }
    Event.Overall overall =
        in.readBoolean()
            ? new Event.Overall(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble())
            : null;
    TrackedAlarm incident =
        new TrackedAlarm(
            new Event.Alarm(
                number,
                row,
                time,
                onsetRow,
                onsetTime,
                named,
                List.copyOf(pairs),
                overall != null,
                in.readDouble(),
                null,
                in.readInt(),
                null,
                overall,
                0));
    incident.variables.addAll(in.readTexts(Settings.MAX_VARIABLES));
    incident.deadline = in.readLong();
    incident.period = in.readDouble();
    incident.learned = in.readBoolean();
    incident.sudden = in.readBoolean();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      incident.holds.add(HeldChange.read(in, bandsByScale));
    }
    return incident;
  }
}
