package org.corrwatch.past;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.past.Difference.Figures;
import org.corrwatch.past.Difference.Kind;

/** Asks all questions about one moment, and puts the answers in one order. */
final class Ranking {
  /** The rows before the moment must hold so many windows, or for a short window half as many. */
  private static final int WINDOWS_BEFORE = 10;

  private static final int SHORT_WINDOW = 30;

  /** Links that may be chance are all alike, so only so many are worked out. */
  private static final int DOUBTFUL_LINKS = 10;

  private static final Comparator<Difference> ORDER =
      Comparator.<Difference>comparingDouble(it -> it.standsOut() ? 0 : it.pValue())
          .thenComparingDouble(it -> -it.score());

  private record Answer(Comparison question, int variable, double score, double pValue) {}

  private final List<String> names;
  private final double[][] rows;
  private final int asked;
  private final int window;
  private final boolean withLinks;

  /** Each question has an equal share of the chance (Bonferroni). */
  private int questionsInAll;

  Ranking(List<String> names, double[][] rows, int asked, int end) {
    this.names = names;
    this.rows = rows;
    this.asked = asked;
    int longest =
        Math.max(asked / WINDOWS_BEFORE, Math.min(SHORT_WINDOW, 2 * asked / WINDOWS_BEFORE));
    window = Math.min(end - asked, longest);
    withLinks = window >= LinkChanges.FEWEST_ROWS && names.size() > 1;
  }

  Explanation explain(Workers workers, DoubleConsumer progress) {
    List<Difference> found = new ArrayList<>();
    OwnChanges own = new OwnChanges(rows, asked, window, workers);
    List<Comparison> alone = own.questions();
    questionsInAll = alone.size() + (withLinks ? 2 : 0);
    addOwn(own, alone, found);
    if (withLinks) {
      addLinks(new LinkChanges(rows, asked, window, workers, progress), found);
    }
    found.sort(ORDER);
    progress.accept(1);
    return new Explanation(found, asked + window, withLinks);
  }

  /** A variable is listed once, for its largest answer, with the least of its p-values. */
  private void addOwn(OwnChanges own, List<Comparison> questions, List<Difference> found) {
    for (int variable = 0; variable < names.size(); variable++) {
      Answer best = best(variable, questions);
      if (best.score > 0) {
        Comparison telling = own.telling(best.question, variable);
        Kind kind = telling.equals(own.spread) ? Kind.SPREAD : Kind.LEVEL;
        Figures figures = own.figures(telling, variable);
        found.add(
            new Difference(kind, List.of(names.get(variable)), figures, best.score, best.pValue));
      }
    }
  }

  /** A link is listed once, and not at all if a variable that is listed already accounts for it. */
  private void addLinks(LinkChanges links, List<Difference> found) {
    List<Answer> answers = new ArrayList<>();
    for (int variable = 0; variable < names.size(); variable++) {
      answers.add(best(variable, List.of(links.closest, links.any)));
    }
    answers.sort(Comparator.comparingDouble(Answer::pValue).thenComparingDouble(it -> -it.score));
    BitSet blamed = new BitSet();
    for (Answer answer : answers) {
      if (answer.pValue >= Explanation.SIGNIFICANT && blamed.cardinality() >= DOUBTFUL_LINKS) {
        break;
      }
      List<Integer> ends = links.variables(answer.question, answer.variable);
      if (answer.score > 0
          && !ends.isEmpty()
          && !blamed.get(ends.get(0))
          && !blamed.get(ends.get(1))) {
        blamed.set(ends.get(0));
        List<String> named = ends.stream().map(names::get).toList();
        Figures figures = links.figures(ends.get(0), ends.get(1));
        double score = Math.max(answer.score, best(ends.get(0), List.of(links.closest)).score);
        found.add(new Difference(Kind.LINK, named, figures, score, answer.pValue));
      }
    }
  }

  /** Returns the largest of the answers, with the least of their p-values. */
  private Answer best(int variable, List<Comparison> questions) {
    Answer best = new Answer(questions.get(0), variable, 0, 1);
    for (Comparison question : questions) {
      double score = question.score(variable);
      double pValue = Math.min(1, questionsInAll * question.pValue(variable));
      boolean larger = score > best.score;
      best =
          new Answer(
              larger ? question : best.question,
              variable,
              larger ? score : best.score,
              Math.min(pValue, best.pValue));
    }
    return best;
  }
}
