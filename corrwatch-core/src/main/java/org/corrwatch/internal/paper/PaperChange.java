package org.corrwatch.internal.paper;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.state.Section;

/** A change among independent variables, held by setting its variables aside. */
final class PaperChange implements Change {
  Cause cause;
  boolean accepted;

  private final PaperEvidence evidence;
  private final int id;
  private final Event.Alarm alarm;

  /** How far it has gone towards its end, from 0 to 1. */
  private double recovery;

  /** Whether it was ended as normal. Such a one is still held, in silence, while it lasts. */
  private boolean normal;

  PaperChange(PaperEvidence evidence, int id, Event.Alarm alarm, Cause cause) {
    this.evidence = evidence;
    this.id = id;
    this.alarm = alarm;
    this.cause = cause;
  }

  /** Takes the batch that the monitor has just examined, given what other changes hold. */
  void follow(Monitor monitor, BitSet others) {
    if (!mended()) {
      recovery = monitor.recovery(cause, recovery, others);
    }
  }

  /** Takes another's sighting for its own end, if it is on its way back and that concerns it. */
  boolean undoneBy(Change sighting) {
    List<String> names = evidence.names();
    boolean undone =
        recovery > 0
            && sighting.variables().stream()
                .limit(2)
                .anyMatch(name -> cause.held().get(names.indexOf(name)));
    recovery = undone ? 1 : recovery;
    return undone;
  }

  /** Does for a normal one what the episodes do for the others. */
  void settle() {
    if (normal && mended()) {
      evidence.release(this);
    } else if (normal && acceptable()) {
      accept();
    }
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Event.Alarm finding() {
    return alarm;
  }

  @Override
  public List<String> variables() {
    BitSet held = cause.broad() ? new BitSet() : cause.held();
    return Stream.concat(alarm.variables().stream(), held.stream().mapToObj(evidence.names()::get))
        .distinct()
        .toList();
  }

  /** Evidence grows as the square of a change. */
  @Override
  public double size() {
    return Math.sqrt(Math.max(1, alarm.statistic() / Math.max(1, evidence.threshold())));
  }

  @Override
  public boolean mended() {
    return recovery >= 1 || cause.links().isEmpty();
  }

  @Override
  public boolean acceptable() {
    return evidence.standIn.canLearnFrom(alarm.onsetRow());
  }

  @Override
  public void accept() {
    evidence.standIn.learnFrom(alarm.onsetRow());
    accepted = true;
  }

  @Override
  public void end(boolean asNormal) {
    normal = asNormal;
    if (!asNormal) {
      evidence.release(this);
    }
  }

  void keep(Section section) {
    cause = Cause.keep(section, cause);
    recovery = section.keep("recovery", recovery);
    accepted = section.keep("accepted", accepted);
    normal = section.keep("normal", normal);
  }
}
