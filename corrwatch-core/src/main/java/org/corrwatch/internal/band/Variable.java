package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

  /** In their stored order. */
  private static final List<Stage> STAGES = List.of(Stage.STUDIED, Stage.RECORDED, Stage.WATCHED);

  /** The bits of {@link #live} for one that was live throughout. */
  static final int ALWAYS = (1 << WindowLengths.LONGEST) - 1;

  /** It never changes, and no other variable has had it. */
  final int id;

  int column;
  Stage stage = Stage.STUDIED;
  final MoveFilter mover = new MoveFilter();
  @Nullable ValueSample lesson;
  MoveHistory track;

  /** Those of its pairs that are followed, in the order in which they came. */
  final List<FollowedPair> pairs = new ArrayList<>(0);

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

  /** The correlations of each move with the next two, which its filter has left. */
  float echo;

  float secondEcho;

  /** Bit k is set if it was live, or faint, k batches ago. */
  int live;

  int faint;

  /** The same for a batch in which it had no new value on some row. */
  private int halting;

  /** And for one in which it had any. */
  int moved;

  /** For each window, 1 over the length of its moves. */
  final float[] inverseNorms;

  private final int[] squares = ProductSums.empty();

  Variable(int id, int column, WindowLengths spans, MoveHistory track) {
    this.id = id;
    this.column = column;
    this.track = track;
    inverseNorms = new float[spans.count()];
  }

  boolean watched() {
    return stage == Stage.WATCHED;
  }

  /** Returns the share of a correlation that is left at some mean activity. */
  float kept(float activity) {
    float share = activity / (usualActivity > 0.05f ? usualActivity : 0.05f);
    // One that often repeats its value does so a little more often by chance.
    share += Math.min(0.1f, 1 - usualActivity);
    return share < 1 ? share : 1;
  }

  /** Returns that share for the so many batches up to the one at a slot. */
  float kept(int slot, int length) {
    if ((halting & (1 << length) - 1) == 0) {
      return 1;
    }
    float activity = 0;
    for (int back = 0; back < length; back++) {
      activity += Math.abs(track.activity[slot - back + (back > slot ? track.capacity : 0)]);
    }
    return kept(activity / Math.max(1, Integer.bitCount(live & (1 << length) - 1)));
  }

  /** Sums up the windows that end before the batch numbered {@code end}. */
  void recall(WindowLengths spans, long end) {
    for (long batch = end - WindowLengths.LONGEST; batch < end - 1; batch++) {
      shift(spans, batch + 1, track.slot(batch));
    }
    advance(spans, end, track.slot(end - 1));
  }

  /** Does the same when only the last of those batches, which is at a slot, is new. */
  void advance(WindowLengths spans, long end, int slot) {
    shift(spans, end, slot);
    for (int window = 0; window < inverseNorms.length; window++) {
      float sum = ProductSums.of(squares, end, spans.lengths[window], spans);
      inverseNorms[window] = sum > 0 ? 1 / (float) Math.sqrt(sum) : 0;
    }
  }

  private void shift(WindowLengths spans, long end, int slot) {
    ProductSums.add(squares, end, track.squares[slot], spans);
    live = (live << 1 | (track.squares[slot] > 0 ? 1 : 0)) & ALWAYS;
    faint = (faint << 1 | (track.activity[slot] < 0 ? 1 : 0)) & ALWAYS;
    moved = (moved << 1 | (track.activity[slot] != 0 ? 1 : 0)) & ALWAYS;
    halting = (halting << 1 | (Math.abs(track.activity[slot]) < 1 ? 1 : 0)) & ALWAYS;
  }

  /** Moves its echoes by this share towards those on its track. */
  void learnEchoes(float weight) {
    float[] seen = track.echoes();
    echo += weight * (seen[0] - echo);
    secondEcho += weight * (seen[1] - secondEcho);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInts(
        new int[] {id, STAGES.indexOf(stage), age, training == null ? 0 : training.capacity});
    out.writeFloat(usualActivity);
    out.writeFloat(unrest);
    out.writeFloat(echo);
    out.writeFloat(secondEcho);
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
    Stage stage = STAGES.get(in.readCount(STAGES.size() - 1));
    int age = in.readInt();
    int trained = in.readCount(Integer.MAX_VALUE / spans.n);
    Variable variable = new Variable(id, column, spans, new MoveHistory(spans.n, 0));
    variable.stage = stage;
    variable.age = age;
    variable.usualActivity = in.readFloat();
    variable.unrest = in.readFloat();
    variable.echo = in.readFloat();
    variable.secondEcho = in.readFloat();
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
