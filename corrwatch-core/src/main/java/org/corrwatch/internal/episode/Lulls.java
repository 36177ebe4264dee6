package org.corrwatch.internal.episode;

import java.util.Arrays;
import java.util.stream.Stream;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Section;

/**
 * Knows links that have only gone quiet. At night, or at a limit, what two variables share shrinks
 * and their noise does not. Their correlation falls, yet they agree as closely as they ever did.
 * And a variable that stands quite still, before an onset or since, has no correlation to quote.
 */
final class Lulls {
  /** In a lull two variables move at most this share as far as before. */
  private static final double QUIET = 0.7;

  /** The moves that are read before a lull, and the most of its latest. */
  private static final int BEFORE = 200;

  private static final int LATEST = 60;

  /** One that has moved fewer times stands still: a correlation would rest on a row or two. */
  private static final int FEWEST = 3;

  private final Scene scene;

  /** The first row of the latest lull, and the last in which it explained an alarm. */
  private long first;

  private long last = Long.MIN_VALUE;

  Lulls(Scene scene) {
    this.scene = scene;
  }

  /** Returns whether an episode is of links that are in a lull, which may have begun before it. */
  boolean explain(Episode fresh) {
    if (!(fresh.finding instanceof Event.Alarm alarm)) {
      return false;
    }
    long reach = (long) Moves.RECENT * scene.settings().batchSize() * alarm.scaleRows();
    if (alarm.onsetRow() > last + reach || !quietSince(first, alarm)) {
      if (!quietSince(alarm.onsetRow(), alarm)) {
        return false;
      }
      first = alarm.onsetRow();
    }
    last = alarm.row();
    return true;
  }

  private boolean quietSince(long row, Event.Alarm alarm) {
    long quiet = alarm.pairs().stream().filter(pair -> quietSince(row, alarm, pair)).count();
    return 2 * quiet > alarm.pairs().size();
  }

  private boolean quietSince(long row, Event.Alarm alarm, Event.Pair pair) {
    int a = scene.names().indexOf(pair.a());
    int b = scene.names().indexOf(pair.b());
    if (Math.min(a, b) < 0) {
      return false;
    }
    int grain = alarm.scaleRows();
    int since = (int) Math.min(LATEST, (alarm.row() - row + 1) / grain - 1);
    double[] oldA = moves(a, row - 1, BEFORE, grain);
    double[] oldB = moves(b, row - 1, BEFORE, grain);
    double[] newA = moves(a, alarm.row(), since, grain);
    double[] newB = moves(b, alarm.row(), since, grain);
    if (row == alarm.onsetRow() && Stream.of(oldA, oldB, newA, newB).anyMatch(Lulls::still)) {
      return true;
    }
    double link = pair.normalHigh() > -pair.normalLow() ? pair.normalHigh() : pair.normalLow();
    if (Math.abs(link) < PlainFigures.LINK || pair.after() / link > 1) {
      return false;
    }
    double unitA = 1 / size(oldA, 1, oldB, 0);
    double unitB = 1 / size(oldA, 0, oldB, 1);
    double against = -Math.signum(link) * unitB;
    double sizeA = size(newA, unitA, newB, 0);
    double sizeB = size(newA, 0, newB, unitB);
    // One variable that falls quiet may be broken, but many at once have reached a limit.
    if (alarm.broad() && Math.min(sizeA, sizeB) < QUIET / 2) {
      return true;
    }
    // A break makes two variables disagree 1 / √(1 − r) times as much, and a lull no more than
    // before.
    double agreeing = 1 / StrictMath.cbrt(1 - Math.abs(link));
    return sizeA + sizeB < 2 * QUIET
        && size(newA, unitA, newB, against) < agreeing * size(oldA, unitA, oldB, against);
  }

  private static boolean still(double[] moves) {
    return Arrays.stream(moves).filter(move -> move != 0).count()
        < Math.min(FEWEST, moves.length / 4.0);
  }

  /** Returns so many moves of a variable, back from a row, with so many rows taken as one. */
  private double[] moves(int variable, long row, int count, int grain) {
    RowHistory rows = scene.rows();
    double[] moves = new double[Math.max(0, count)];
    for (int back = 0; back < moves.length * grain; back++) {
      moves[back / grain] += rows.at(variable, row - back) - rows.at(variable, row - back - grain);
    }
    return moves;
  }

  /** Returns the median size of a weighted sum of two series, where both have values. */
  private static double size(double[] a, double weightA, double[] b, double weightB) {
    double[] sizes = new double[a.length];
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      sizes[count] = Math.abs(weightA * a[i] + weightB * b[i]);
      count += Double.isNaN(sizes[count]) ? 0 : 1;
    }
    Arrays.sort(sizes, 0, count);
    return count == 0 ? Double.NaN : sizes[count / 2];
  }

  void keep(Section section) {
    first = section.keep("first", first);
    last = section.keep("last", last);
  }
}
