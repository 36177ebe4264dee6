package org.corrwatch.cli.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class InputCursorTest {
  private static final List<String> NAMES = List.of("a");

  private InputPosition position;

  @Property(seed = "1", tries = 500)
  void growingFileGivesEachRowOnceWhateverItsTimes(
      @ForAll @Size(min = 2, max = 12) List<@IntRange(max = 4) Integer> minutes,
      @ForAll @IntRange(min = 1, max = 11) int cut) {
    position = null;
    List<String> rows = minutes.stream().map(minute -> minute + "=0").toList();

    List<String> taken = new ArrayList<>(run(rows.subList(0, Math.min(cut, rows.size()))));
    taken.addAll(run(rows));

    assertThat(taken).isEqualTo(rows);
    assertThat(run(rows)).isEmpty();
  }

  @Test
  void overlapEndsAtTheLastRowTakenEvenAmongEqualTimes() {
    run("1=1 2=2 3=7 3=8 3=7");

    assertThat(run("2=2 3=7 3=8 3=7 3=7 4=9")).containsExactly("3=7", "4=9");
  }

  @Test
  void overlapThatBeginsAmongEqualTimesLosesNoRow() {
    run("1=1 3=5 3=6 3=7");

    assertThat(run("3=7 3=8 4=9")).containsExactly("3=8", "4=9");
  }

  @Test
  void revisedValuesAreSkippedByTime() {
    run("1=1 2=2 3=3");

    assertThat(run("1=10 2=20 3=30 4=40")).containsExactly("4=40");
  }

  @Test
  void rowsAddedOrRemovedInThePastChangeNothing() {
    run("1=1 3=3 5=5");

    assertThat(run("1=1 2=2 3=3 4=4 5=5 6=6")).containsExactly("6=6");
    assertThat(run("1=1 6=6 7=7")).containsExactly("7=7");
  }

  @Test
  void oneTimeFarAheadHidesNoLaterRow() {
    run("1=1 9999=2 3=3");

    assertThat(run("2=0 3=30 4=4")).containsExactly("4=4");
  }

  @Test
  void lastTimeFarAheadHidesNoLaterRowAndIsTakenOnce() {
    run("1=1 2=2 3=3 9999=4");

    assertThat(run("3=3 4=4 5=5")).containsExactly("4=4", "5=5");
    assertThat(run("1=1 2=2 3=3 4=4 5=5 6=6 9999=4")).containsExactly("6=6");
    assertThat(run("6=6 9999=4 7=7")).containsExactly("7=7");
  }

  @Test
  void lastTimeFarBehindMakesNoOldRowNew() {
    run("5001=1 5002=2 5003=3 7=4");

    assertThat(run("5002=20 5003=30 5004=40")).containsExactly("5004=40");
  }

  @Property(seed = "1", tries = 300)
  void exportsAcrossGapsGiveEachRowOnce(
      @ForAll @Size(60) List<@IntRange(max = 12) Integer> gaps,
      @ForAll @IntRange(min = 1, max = 15) int fresh,
      @ForAll @IntRange(max = 20) int overlap) {
    position = null;
    List<String> rows = new ArrayList<>();
    long minute = 0;
    for (int gap : gaps) {
      minute += gap == 12 ? 3000 : 1 + gap / 10;
      rows.add(minute + "=" + gap);
    }
    List<String> taken = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += fresh) {
      taken.addAll(
          run(rows.subList(Math.max(0, from - overlap), Math.min(rows.size(), from + fresh))));
    }
    assertThat(taken).isEqualTo(rows);
  }

  @Test
  void olderInputLeavesThePositionAlone() {
    run("5=5 6=6");

    assertThat(run("1=1 2=2")).isEmpty();
    assertThat(run("5=5 6=6 7=7")).containsExactly("7=7");
  }

  private List<String> run(String rows) {
    return run(List.of(rows.split(" ", -1)));
  }

  /** Reads rows written as minute=value, and returns the new ones. */
  private List<String> run(List<String> rows) {
    InputCursor cursor = new InputCursor(position);
    List<String> taken = new ArrayList<>();
    for (String row : rows) {
      String[] cells = row.split("=", -1);
      Instant time = Instant.ofEpochSecond(60 * Long.parseLong(cells[0]));
      if (cursor.advance(NAMES, time, new double[] {Double.parseDouble(cells[1])})) {
        taken.add(row);
      }
    }
    position = cursor.position();
    return taken;
  }
}
