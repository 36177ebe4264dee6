package org.corrwatch.internal.band;

import java.io.IOException;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** One series at one time scale: how far it is learned, and what its windows hold. */
final class Variable {
  /** A series is first studied for its filter, then recorded for its pairs, and then watched. */
  enum Stage {
    STUDIED,
    RECORDED,
    WATCHED
  }

  /** It never changes, and no other variable has had it. */
  final int id;

  int column;
  Stage stage = Stage.STUDIED;
  final MoveFilter mover = new MoveFilter();
  @Nullable ValueSample lesson;
  MoveHistory track;

  /** Its training batches, where they are still needed to learn pairs from. */
  @Nullable MoveHistory training;

  /** The batches in which it was live since it was first recorded, up to a million. */
  int age;

  /** The usual share of a live batch's rows on which it has a new value. */
  float usualActivity = 1;

  /** Whether it is made of straight lines, whose moves from row to row are the historian's. */
  boolean drawn;

  /** The batches for which it has stood still, the most before, and whether that was told. */
  int silence;

  int longestSilence;
  boolean silenceTold;

  /** How much the size of its moves swings: from 0 for steady noise to 1. */
  float unrest = 1;

  /** The correlation of each move with the next, which its filter has left. */
  float echo;

  /** Bit k is set if it was live, or faint, k batches ago. */
  int live;

  int faint;

  /** For each window, 1 over the length of its moves. */
  final float[] inverseNorms;

  /** For each window, the share of its correlations that its activity lets it keep. */
  final float[] kept;

  Variable(int id, int column, WindowLengths spans, MoveHistory track) {
    this.id = id;
    this.column = column;
    this.track = track;
    inverseNorms = new float[spans.count()];
    kept = new float[spans.count()];
  }

  boolean watched() {
    return stage == Stage.WATCHED;
  }

  /** Returns the share of a correlation that is left at some mean activity. */
  float kept(float activity) {
    float share = activity / (usualActivity > 0.05f ? usualActivity : 0.05f) + 0.1f;
    return share < 1 ? share : 1;
  }

  /** Sums up the windows that end before the batch numbered {@code end}. */
  void measure(WindowLengths spans, long end) {
    float squares = 0;
    float activity = 0;
    live = 0;
    faint = 0;
    int slot = track.slot(end);
    for (int window = 0, back = 0; window < spans.count(); window++) {
      for (; back < spans.lengths[window]; back++) {
        slot = (slot == 0 ? track.capacity : slot) - 1;
        squares += track.squares[slot];
        activity += Math.abs(track.activity[slot]);
        live |= track.squares[slot] > 0 ? 1 << back : 0;
        faint |= track.activity[slot] < 0 ? 1 << back : 0;
      }
      inverseNorms[window] = squares > 0 ? (float) (1 / Math.sqrt(squares)) : 0;
      kept[window] = live == 0 ? 0 : kept(activity / Integer.bitCount(live));
    }
  }

  void write(StoredOutput out) throws IOException {
    out.writeInts(new int[] {id, stage.ordinal(), age, training == null ? 0 : training.capacity});
    out.writeFloat(usualActivity);
    out.writeFloat(unrest);
    out.writeFloat(echo);
    out.writeBoolean(drawn);
    out.writeInt(silence);
    out.writeInt(longestSilence);
    out.writeBoolean(silenceTold);
    mover.write(out);
    track.write(out);
    if (training != null) {
      training.write(out);
    }
    out.writeBoolean(lesson != null);
    if (lesson != null) {
      lesson.write(out);
    }
  }

  static Variable read(StoredInput in, int column, WindowLengths spans) throws IOException {
    int id = in.readInt();
    Stage stage = Stage.values()[in.readCount(Stage.values().length - 1)];
    int age = in.readInt();
    int trained = in.readCount(Integer.MAX_VALUE / spans.n);
    Variable variable = new Variable(id, column, spans, new MoveHistory(spans.n, 0));
    variable.stage = stage;
    variable.age = age;
    variable.usualActivity = in.readFloat();
    variable.unrest = in.readFloat();
    variable.echo = in.readFloat();
    variable.drawn = in.readBoolean();
    variable.silence = in.readInt();
    variable.longestSilence = in.readInt();
    variable.silenceTold = in.readBoolean();
    variable.mover.read(in);
    variable.track = MoveHistory.read(in, spans.n, Variables.REMEMBERED);
    variable.training = trained == 0 ? null : MoveHistory.read(in, spans.n, trained);
    variable.lesson = in.readBoolean() ? ValueSample.read(in) : null;
    return variable;
  }
}
