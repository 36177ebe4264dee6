package org.corrwatch.internal.moves;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** One series at one time scale: how far it is learned, its habits, and its latest moves. */
public final class Variable {
  /** A series is first studied for its filter, then recorded for its pairs, and then watched. */
  enum Stage {
    STUDIED,
    RECORDED,
    WATCHED
  }

  /** The bits of {@link #live} for one that was live throughout. */
  public static final int ALWAYS = (1 << Moves.RECENT) - 1;

  /** The lags of its echoes. Those past the first few show a rhythm, such as that of a timer. */
  private static final int LAGS = 22;

  private static final int SHORT_LAGS = 2;

  /** In noise, the squares of those first few add up to more standard errors one time in 20. */
  private static final float CHANCE_ECHOES = 6;

  /** It never changes, and no other variable has had it. */
  public int id;

  /** Its place in a row, or −1 once it is forgotten. */
  public int column;

  public MoveHistory history;

  /** The batches in which it was live since it was first recorded, up to a million. */
  public int age;

  /** The usual share of a live batch's rows on which it has a new value. */
  public float usualActivity = 1;

  /** Whether it is made of straight lines, whose moves from row to row are the historian's. */
  public boolean drawn;

  /** How much the size of its moves swings: from 0 for steady noise to 1. */
  public float unrest = 1;

  /** The correlations of each move with the next ones, which its filter has left. */
  private float[] echoes = new float[LAGS];

  /** Bit k is set if it was live k batches ago. */
  public int live;

  /** The same for a batch in which it had no new value on some row. */
  private int halting;

  /** If it has any such, the sum of its activity over each number of the latest batches. */
  private final float[] activities = new float[Moves.RECENT + 1];

  Stage stage = Stage.STUDIED;
  final MoveFilter filter = new MoveFilter();
  @Nullable ValueSample lesson;

  /** Its training batches, where they are still needed to learn pairs from. */
  @Nullable MoveHistory training;

  /** The batches for which it has stood still, the most before, and whether that was told. */
  int silence;

  int longestSilence;
  boolean silenceTold;

  Variable(int id, int column, MoveHistory history) {
    this.id = id;
    this.column = column;
    this.history = history;
  }

  public boolean watched() {
    return stage == Stage.WATCHED;
  }

  /** Returns whether it moves only now and then. */
  public boolean sparse() {
    return filter.sparse;
  }

  /** Returns the share of a correlation that is left at some mean activity. */
  float keptAt(float activity) {
    float share = activity / (usualActivity > 0.05f ? usualActivity : 0.05f);
    // One that often repeats its value does so a little more often by chance.
    share += Math.min(0.1f, 1 - usualActivity);
    return share < 1 ? share : 1;
  }

  /** Returns that share for the so many latest batches. */
  public float kept(int length) {
    int inside = (1 << length) - 1;
    return (halting & inside) == 0
        ? 1
        : keptAt(activities[length] / Math.max(1, Integer.bitCount(live & inside)));
  }

  /** Sets its bits from the batches before the one numbered {@code end}. */
  void recall(long end) {
    for (long batch = end - Moves.RECENT; batch < end; batch++) {
      advance(history.slot(batch));
    }
  }

  /** Shifts the batch at a slot into its bits. */
  void advance(int slot) {
    live = (live << 1 | (history.squares[slot] > 0 ? 1 : 0)) & ALWAYS;

    halting = (halting << 1 | (history.activity[slot] < 1 ? 1 : 0)) & ALWAYS;
    for (int back = 0, at = slot; back < Moves.RECENT && halting != 0; back++) {
      activities[back + 1] = activities[back] + history.activity[at];
      at = (at == 0 ? history.capacity : at) - 1;
    }
  }

  /**
   * Moves its echoes by this share towards those in its history, which ends before some batch.
   * Returns whether the first few of those are more than chance gives.
   */
  public boolean learnEchoes(float weight, long end) {
    float[] seen = history.echoes(LAGS, end);
    float squares = 0;
    for (int lag = 0; lag < LAGS; lag++) {
      echoes[lag] += weight * (seen[lag] - echoes[lag]);
      squares += lag < SHORT_LAGS ? seen[lag] * seen[lag] : 0;
    }
    return squares * history.moves.length > CHANCE_ECHOES;
  }

  /** Returns whether it is as steady as noise, with a new value on every recent row. */
  boolean steady() {
    return unrest == 0 && halting == 0 && filter.lively;
  }

  /**
   * Returns how many times more its correlation with another varies than between noises. By
   * Bartlett's formula, it does if the moves of both are correlated with their next ones.
   */
  public float inflation(Variable other) {
    return 1 + 2 * sharedEchoes(other, 0, SHORT_LAGS);
  }

  /**
   * Returns the variance that no window averages away. Two strangers that keep the same rhythm
   * correlate as their phases happen to fall, and by the same formula that is so much.
   */
  public float rhythm(Variable other) {
    return sharedEchoes(other, SHORT_LAGS, LAGS) / (LAGS - SHORT_LAGS);
  }

  private float sharedEchoes(Variable other, int from, int to) {
    float sum = 0;
    for (int lag = from; lag < to; lag++) {
      sum += echoes[lag] * other.echoes[lag];
    }
    return Math.max(0, sum);
  }

  void keep(Section section) {
    id = section.keep("id", id);
    stage = section.keep("stage", stage);
    age = section.keep("age", age);
    usualActivity = section.keep("usual activity", usualActivity);
    unrest = section.keep("unrest", unrest);
    echoes = Arrays.copyOf(section.keep("echoes", echoes), LAGS);
    drawn = section.keep("drawn", drawn);
    silence = section.keep("silence", silence);
    longestSilence = section.keep("longest silence", longestSilence);
    silenceTold = section.keep("silence told", silenceTold);
    filter.keep(section.section("filter"));
    history = history.keep(section.section("history"));
    if (section.keep("has training", training != null)) {
      training = (training != null ? training : history).keep(section.section("training"));
    }
    if (section.keep("has lesson", lesson != null)) {
      lesson = lesson != null ? lesson : new ValueSample(0);
      lesson.keep(section.section("lesson"));
    }
  }
}
