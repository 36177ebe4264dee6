package org.corrwatch.internal.departure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.corrwatch.internal.departure.RoutineDepartures.Standing;
import org.junit.jupiter.api.Test;

class RoutineDeparturesTest {
  private static final int DAY = 1440;
  private final RoutineDepartures routines = new RoutineDepartures();

  private List<Standing> daily(IntToDoubleFunction size) {
    return IntStream.rangeClosed(1, 8)
        .mapToObj(
            day -> routines.add(day * DAY + day % 2, List.of("disk"), size.applyAsDouble(day)))
        .toList();
  }

  @Test
  void theSeventhAtEvenIntervalsMakesARoutine() {
    List<Standing> standings = daily(day -> 10);
    assertThat(standings.subList(0, 6)).containsOnly(Standing.NEW);
    assertThat(standings.subList(6, 8)).containsExactly(Standing.BECOMES_ROUTINE, Standing.KNOWN);
  }

  @Test
  void aSpikeOfErraticSizeNeverDoes() {
    assertThat(daily(day -> day % 3 == 0 ? 50 : 10)).containsOnly(Standing.NEW);
  }

  @Test
  void anotherHourVariableOrSizeIsStillNewAndLeavesTheRoutineKnown() {
    daily(day -> 10);
    assertThat(routines.add(8 * DAY + 300, List.of("disk"), 10)).isEqualTo(Standing.NEW);
    assertThat(routines.add(9 * DAY, List.of("cpu"), 10)).isEqualTo(Standing.NEW);
    assertThat(routines.add(10 * DAY, List.of("disk"), 25)).isEqualTo(Standing.NEW);
    assertThat(routines.add(11 * DAY, List.of("disk"), 10)).isEqualTo(Standing.KNOWN);
  }
}
