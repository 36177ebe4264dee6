package org.corrwatch.internal.departure;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.corrwatch.internal.departure.RoutineDepartures.Standing;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * Makes one departure of one fault. Variables that it disturbs join it and are not scored until
 * they are calm again. It returns when all are, or is accepted if it lasts.
 */
final class DepartureEpisodes {
  private static final int NAMED = 5;

  /** Rows for which a shared step excuses a variable. */
  private static final int EXCUSED = ResidualFilter.MEMORY;

  private final LevelModel model;
  private final DepartureScores scores;
  private final RowStamps stamps;
  private final long acceptAfter;
  private final RoutineDepartures routines = new RoutineDepartures();
  private final List<OpenDeparture> open = new ArrayList<>();
  private final List<TiedLevel> muted = new ArrayList<>();
  private int opened;
  private int reported;

  DepartureEpisodes(LevelModel model, DepartureScores scores, RowStamps stamps, long acceptAfter) {
    this.model = model;
    this.scores = scores;
    this.stamps = stamps;
    this.acceptAfter = acceptAfter;
  }

  int reported() {
    return reported;
  }

  List<Departure> active() {
    return open.stream().map(one -> one.report).filter(one -> one.departure() > 0).toList();
  }

  /** Returns whether most of the variables are being scored. */
  boolean isQuiet() {
    return 4 * muted.size() <= model.tied().size();
  }

  /** Judges the latest row, given the variables that stand out in it. */
  void judge(List<TiedLevel> notable, List<String> names, List<Finding> out) {
    boolean passes = scores.passes(notable);
    while (passes && explainAway(scores.suspects(notable))) {
      passes = scores.passes(notable);
    }
    scores.keep();
    if (passes) {
      begin(scores.suspects(notable), names, out);
    }
  }

  /** Mutes the suspects that are nothing new, and returns whether there were any. */
  private boolean explainAway(List<TiedLevel> suspects) {
    int before = muted.size();
    for (OpenDeparture departure : open) {
      BitSet reach = new BitSet();
      int members = 0;
      for (TiedLevel level : muted) {
        if (level.departure == departure.id) {
          Arrays.stream(level.relation.terms()).forEach(reach::set);
          members++;
        }
      }
      boolean sweeping =
          open.stream().filter(o -> model.history().end() - o.found <= 100).count() >= 2
              && departure == open.get(open.size() - 1);
      for (TiedLevel level : suspects) {
        if (level.muted == 0 && (sweeping || touches(level, reach))) {
          join(level, departure.id);
        }
      }
    }
    for (TiedLevel level : suspects) {
      if (level.muted == 0 && SharedSteps.isShared(level, model.history())) {
        mute(level, EXCUSED);
      }
    }
    for (TiedLevel level : suspects) {
      if (level.muted == 0
          && SharedSteps.comesFromOutside(level, model.history(), model.levels())) {
        mute(level, EXCUSED);
      }
    }
    return muted.size() > before;
  }

  private static boolean touches(TiedLevel level, BitSet reach) {
    return Arrays.stream(level.relation.terms()).anyMatch(reach::get);
  }

  private void mute(TiedLevel level, int rows) {
    level.muted = rows;
    muted.add(level);
  }

  private void join(TiedLevel level, int departure) {
    level.departure = departure;
    mute(level, (int) K.calm);
  }

  private void begin(List<TiedLevel> suspects, List<String> names, List<Finding> out) {
    List<TiedLevel> ranked = Culprits.rank(suspects, model.levels(), model.history());
    if (ranked.isEmpty()) {
      return;
    }
    TiedLevel lead = ranked.get(0);
    BitSet reach = new BitSet();
    Arrays.stream(lead.relation.terms()).forEach(reach::set);
    List<String> variables =
        ranked.stream()
            .filter(level -> touches(level, reach) || scores.passesAlone(level))
            .limit(NAMED)
            .map(level -> names.get(level.variable()))
            .toList();
    join(lead, ++opened);
    for (TiedLevel level : suspects) {
      if (level.muted == 0) {
        join(level, opened);
      }
    }
    LevelHistory history = model.history();
    long now = history.end() - 1;
    DepartureOnset onset = DepartureOnset.of(lead, history, stamps);
    Standing standing = routines.add(stamps.number(onset.row()), variables);
    Departure report =
        new Departure(
            standing == Standing.NEW ? ++reported : 0,
            stamps.number(now),
            stamps.time(now),
            stamps.number(onset.row()),
            stamps.time(onset.row()),
            variables,
            onset.observed(),
            onset.expected(),
            Arrays.stream(lead.relation.terms()).skip(1).mapToObj(names::get).toList());
    double distance = lead.relation.wandering() ? onset.observed() - onset.expected() : 0;
    open.add(new OpenDeparture(opened, report, onset.row(), now, lead.variable(), distance));
    if (standing == Standing.NEW) {
      out.add(report);
    } else if (standing == Standing.BECOMES_ROUTINE) {
      String message =
          variables.get(0)
              + " has left its partners for the third time at even intervals. That now counts as"
              + " routine, and is reported only when it comes at another time.";
      out.add(new Event.Notice(report.row(), report.time(), message));
    }
  }

  /** Frees the variables that are calm, and ends the departures that are over. */
  void follow(long row, @Nullable Instant time, List<Finding> out) {
    if (muted.isEmpty() && open.isEmpty()) {
      return;
    }
    muted.removeIf(this::isFreed);
    for (OpenDeparture departure : List.copyOf(open)) {
      TiedLevel lead = departure.lead < 0 ? null : model.levels()[departure.lead];
      List<TiedLevel> members =
          muted.stream().filter(level -> level.departure == departure.id).toList();
      if (departure.distance != 0 && lead != null && lead.relation.wandering()) {
        departure.distance += lead.filter.move() * lead.relation.unit();
      }
      double step = departure.report.observed() - departure.report.expected();
      boolean back = members.isEmpty() && !(departure.distance / step > 1.0 / 3);
      boolean stayed = model.history().end() - departure.found > acceptAfter;
      if (departure.lead < 0 || back || stayed) {
        open.remove(departure);
        members.forEach(this::free);
        muted.removeIf(level -> level.muted == 0);
        boolean accepted = departure.lead >= 0 && !back;
        if (accepted && !members.isEmpty()) {
          model.accept(lead == null ? members.get(0) : lead, departure.onset, members);
          relist();
        } else if (back
            && departure.distance == 0
            && model.history().end() - departure.found > K.erase) {
          for (long t = departure.onset; t < model.history().end() - K.calm; t++)
            model.history().set(departure.lead, t, Double.NaN);
        }
        if (departure.report.departure() > 0) {
          out.add(new Return(departure.report.departure(), row, time, accepted));
        }
      }
    }
  }

  private boolean isFreed(TiedLevel level) {
    if (level.departure != 0 && level.overUsual() > K.calmb) {
      level.muted = (int) K.calm;
    } else if (--level.muted == 0) {
      free(level);
    }
    return level.muted == 0;
  }

  /** A departure raises a record only to the limit, so the same fault is found a second time. */
  private void free(TiedLevel level) {
    if (level.departure == 0) {
      level.record.dropBlock();
    } else {
      level.record.capBlock(K.cens * scores.loneLimit());
    }
    level.departure = 0;
    level.muted = 0;
  }

  /** Follows the model after it has replaced variables. */
  void relist() {
    muted.clear();
    model.tied().stream().filter(level -> level.muted > 0).forEach(muted::add);
  }

  void select(int[] kept) {
    open.forEach(departure -> departure.select(kept));
    relist();
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(opened);
    out.writeInt(reported);
    routines.write(out);
    out.writeInt(open.size());
    for (OpenDeparture departure : open) {
      departure.write(out);
    }
  }

  void read(StoredInput in) throws IOException {
    opened = in.readInt();
    reported = in.readInt();
    routines.read(in);
    for (int left = in.readCount(opened); left > 0; left--) {
      open.add(OpenDeparture.read(in, model.history().variables()));
    }
    relist();
  }
}
