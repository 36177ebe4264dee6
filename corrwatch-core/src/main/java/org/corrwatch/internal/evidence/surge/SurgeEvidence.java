package org.corrwatch.internal.evidence.surge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.NormalTail;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.evidence.Recovery;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Raises a broad alarm at a {@link SurgeScore}, and holds it until the market is calm again. */
public final class SurgeEvidence implements Evidence {
  /** Its share of the false alarms. */
  private static final double SHARE = 0.02;

  /** A surge is taken to lie so many deviations above the median, for its way back. */
  private static final float HEIGHT = 5;

  /** Its alarm's pairs are those of so many variables. */
  private static final int SAMPLED = 16;

  private final Scene scene;
  private final Moves moves;
  private final SurgeScore score = new SurgeScore();
  private final List<Surge> surges = new ArrayList<>();
  private int lastId;

  /** The moves must be fed before each row reaches it. */
  public SurgeEvidence(Scene scene, Moves moves) {
    this.scene = scene;
    this.moves = moves;
  }

  @Override
  public void train(Training training) {
    moves.latest().forEach(sums -> score.add(sums, true));
  }

  @Override
  public void watch(List<Change> seen) {
    if (scene.batch() == null) {
      return;
    }
    surges.removeIf(it -> it.ended);
    boolean held = surges.stream().anyMatch(it -> !it.accepted);
    score.add(moves.latest().get(0), scene.settings().adapt() && !held);
    double threshold = scene.threshold();
    double size = score.distance / NormalTail.inverse(StrictMath.log(SHARE) - threshold);
    for (Surge surge : surges) {
      surge.recovery = Recovery.next(surge.recovery, (float) score.height, HEIGHT, 2);
      surge.size = Math.max(surge.size, size);
      surge.age++;
    }
    if (size > 1 && !held) {
      Surge surge = new Surge(++lastId, alarm());
      surge.size = size;
      surges.add(surge);
      seen.add(surge);
    }
  }

  /** Blames an even sample of the variables, by how far their pairs have tightened. */
  private Event.Alarm alarm() {
    List<Variable> live = moves.watched().stream().filter(it -> (it.live & 3) != 0).toList();
    int count = Math.min(SAMPLED, live.size());
    List<int[]> sample = new ArrayList<>();
    List<PlainFigures.Claim> claims = new ArrayList<>();
    PlainFigures figures = new PlainFigures(scene, scene.rows(), 1, 0);
    for (int j = 1; j < count; j++) {
      for (int i = 0; i < j; i++) {
        Variable a = live.get(i * live.size() / count);
        Variable b = live.get(j * live.size() / count);
        sample.add(new int[] {a.column, b.column});
        claims.add(figures.claim(a.column, b.column, moves.n, moves.past(a, b).r()));
      }
    }
    claims.sort(Comparator.comparingDouble(it -> it.usual() - it.now()));
    List<PlainFigures.Claim> foremost =
        claims.subList(0, Math.min(claims.size(), PlainFigures.MOST_PAIRS));
    List<Integer> blamed =
        foremost.stream().flatMap(it -> List.of(it.a(), it.b()).stream()).distinct().toList();
    double statistic = StrictMath.log(SHARE) - NormalTail.log(score.distance);
    return figures.alarm(new PlainFigures.Suspicion(1, statistic, blamed, foremost, sample));
  }

  @Override
  public Change change(int id) {
    return surges.stream().filter(it -> it.id == id).findFirst().orElseThrow();
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    return null; // the pairs take up every alarm
  }

  @Override
  public void select(int[] kept) {}

  @Override
  public void keep(Section section) {
    score.keep(section);
    lastId = section.keep("last id", lastId);
    surges.removeIf(it -> it.ended);
    List<Event.Alarm> alarms = new ArrayList<>(surges.stream().map(it -> it.alarm).toList());
    Records.keepEvents(section, "alarms", alarms, Event.Alarm.class);
    for (int k = 0; k < alarms.size(); k++) {
      if (section.loading()) {
        surges.add(new Surge(0, alarms.get(k)));
      }
      surges.get(k).keep(section);
    }
  }

  /**
   * There is nothing to learn of one but the score's own past, which goes on once it is accepted.
   */
  private final class Surge implements Change {
    final Event.Alarm alarm;
    int id;
    int age;
    float recovery;
    double size;
    boolean accepted;
    boolean ended;

    Surge(int id, Event.Alarm alarm) {
      this.id = id;
      this.alarm = alarm;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public Finding finding() {
      return new PlainFigures(scene, scene.rows(), 1, 0).renewed(alarm);
    }

    @Override
    public List<String> variables() {
      return alarm.variables();
    }

    @Override
    public double size() {
      return size;
    }

    @Override
    public boolean mended() {
      return recovery >= 1;
    }

    @Override
    public boolean acceptable() {
      return age >= Settings.MIN_TRAINING_BATCHES;
    }

    @Override
    public void accept() {
      accepted = true;
    }

    @Override
    public void end(boolean normal) {
      ended = true;
    }

    void keep(Section section) {
      id = section.keep("id", id);
      age = section.keep("age", age);
      recovery = section.keep("recovery", recovery);
      size = section.keep("size", size);
      accepted = section.keep("accepted", accepted);
    }
  }
}
