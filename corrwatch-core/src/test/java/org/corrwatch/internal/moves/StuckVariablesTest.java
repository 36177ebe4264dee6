package org.corrwatch.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StuckVariablesTest {
  private final StuckVariables stuck = new StuckVariables();
  private final List<Variable> variables = List.of(lively(0), lively(1));

  private static Variable lively(int column) {
    Variable variable = new Variable(column, column, new MoveHistory(10, 1));
    variable.stage = Variable.Stage.WATCHED;
    variable.filter.lively = true;
    return variable;
  }

  /** Returns what is told, and after how many batches, while some columns stand still. */
  private List<String> stand(int batches, Integer... still) {
    List<String> told = new ArrayList<>();
    variables.forEach(it -> it.live = List.of(still).contains(it.column) ? 0 : 1);
    for (int batch = 1; batch <= batches; batch++) {
      for (int column : stuck.add(variables).toArray()) {
        told.add(column + " after " + batch);
      }
    }
    return told;
  }

  @Test
  void aStopIsToldOnceAndTheNextOnlyIfItIsTwiceAsLong() {
    assertThat(stand(30, 0)).containsExactly("0 after 5");
    stand(1);
    assertThat(stand(100, 0)).containsExactly("0 after 60");
  }

  @Test
  void aSecondVariableWaitsOutThePauseAndIsNotLost() {
    stand(5, 0);
    assertThat(stand(40, 0, 1)).containsExactly("1 after 21");
  }

  @Test
  void aVariableThatSeldomMovesIsNeverStuck() {
    variables.get(0).filter.lively = false;
    assertThat(stand(100, 0)).isEmpty();
  }
}
