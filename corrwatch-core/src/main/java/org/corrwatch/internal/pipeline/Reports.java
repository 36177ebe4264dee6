package org.corrwatch.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.Coverage;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.level.LevelEvidence;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.kernel.Kernels;

/** What a pipeline says of itself: what it watches, what it cannot see, and its totals. */
public final class Reports {
  private Reports() {}

  static Event.Start start(Pipeline pipeline) {
    List<String> names = pipeline.names();
    List<String> watched = new ArrayList<>(names.size());
    List<Event.LeftOut> leftOut = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (correlated(pipeline, j)) {
        watched.add(names.get(j));
      } else {
        leftOut.add(new Event.LeftOut(names.get(j), reason(pipeline, j)));
      }
    }
    return new Event.Start(
        pipeline.timeline().rows(),
        pipeline.timeline().time(),
        pipeline.settings(),
        pipeline.alarms.threshold(),
        pipeline.alarms.form(),
        List.copyOf(watched),
        List.copyOf(leftOut));
  }

  private static boolean correlated(Pipeline pipeline, int variable) {
    return !pipeline.training()
        && pipeline.columns().present(variable)
        && pipeline.alarms.watches(variable);
  }

  private static String reason(Pipeline pipeline, int variable) {
    int fitted = pipeline.intake.fitted;
    return !pipeline.columns().present(variable)
        ? "not in the input"
        : fitted > 0 && variable >= fitted
            ? "not in the baseline"
            : "constant or empty in training";
  }

  /** Returns how many variables have their correlations watched now. */
  public static int watched(Pipeline pipeline) {
    return (int)
        IntStream.range(0, pipeline.names().size()).filter(j -> correlated(pipeline, j)).count();
  }

  /** Returns what can be seen of each variable. */
  public static List<Coverage> coverage(Pipeline pipeline) {
    return IntStream.range(0, pipeline.names().size())
        .mapToObj(j -> coverage(pipeline, j))
        .toList();
  }

  /** Returns what a variable's partners imply for it from a row on. */
  public static double[] implied(Pipeline pipeline, String variable, long firstRow) {
    for (Evidence evidence : pipeline.evidence()) {
      if (evidence instanceof LevelEvidence levels && firstRow <= pipeline.rows().last()) {
        return levels.implied(pipeline.names().indexOf(variable), firstRow);
      }
    }
    return new double[0];
  }

  private static Coverage coverage(Pipeline pipeline, int variable) {
    String reason = "departures and excursions are off";
    if (pipeline.training()) {
      reason = "the training is not over";
    } else if (!pipeline.columns().present(variable)) {
      reason = "not in the input";
    } else {
      for (Evidence evidence : pipeline.evidence()) {
        Coverage known = evidence.coverage(variable);
        if (known != null) {
          return known;
        }
      }
    }
    Timeline timeline = pipeline.timeline();
    String name = pipeline.names().get(variable);
    return new Coverage(timeline.rows(), timeline.time(), name, List.of(), null, reason);
  }

  public static Event.Summary summary(Pipeline pipeline) {
    Columns columns = pipeline.columns();
    long unwatched =
        IntStream.range(0, pipeline.training() ? 0 : columns.variables().size())
            .filter(j -> columns.present(j) && !correlated(pipeline, j))
            .filter(j -> coverage(pipeline, j).smallestStep() == null)
            .count();
    return new Event.Summary(
        pipeline.alarms.threshold(),
        pipeline.timeline().rows(),
        pipeline.intake.skipped(),
        columns.width(),
        (int) unwatched,
        pipeline.timeline().batches(),
        pipeline.episodes.count("alarm"),
        pipeline.episodes.count("departure"),
        pipeline.episodes.count("excursion"),
        pipeline.episodes.incidents().count(),
        open(pipeline).stream().map(Incident::incident).toList(),
        pipeline.training(),
        Kernels.name());
  }

  /** Returns the latest news of the incidents that are neither over nor accepted. */
  public static List<Incident> open(Pipeline pipeline) {
    return pipeline.episodes.incidents().current().stream()
        .filter(it -> it.status() == Incident.Status.OPEN || it.status() == Incident.Status.WORSE)
        .toList();
  }
}
