package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Section;

/** The scan of the rows as they come, and the coarser time scales, each of which may have one. */
final class Scales {
  final ScaleScan finest;
  final List<CoarseScale> coarser = new ArrayList<>();
  private final Scene scene;

  Scales(Scene scene, Moves moves, boolean coarse) {
    this.scene = scene;
    finest =
        new ScaleScan(0, moves, scene.settings().k(), scene.settings().adapt(), scene.workers());
    for (int scale = 1; scale < CoarseScale.ROWS.length && coarse; scale++) {
      coarser.add(new CoarseScale(scale, finest, scene.workers()));
    }
  }

  /** Returns the scans that run, finest first. */
  List<ScaleScan> running() {
    return below(CoarseScale.ROWS.length);
  }

  /** Returns those at scales below some one. */
  List<ScaleScan> below(int scale) {
    List<ScaleScan> scans = new ArrayList<>(List.of(finest));
    for (CoarseScale coarse : coarser) {
      if (coarse.scale < scale && coarse.scan != null) {
        scans.add(coarse.scan);
      }
    }
    return scans;
  }

  /** Returns the scan at a scale, which must have one. */
  ScaleScan at(int scale) {
    return scale == 0 ? finest : Objects.requireNonNull(coarser.get(scale - 1).scan);
  }

  /** Trains the finest scan. The threshold is asked for once it is known which pairs it follows. */
  void trainFinest(Training training, DoubleSupplier threshold) {
    if (training.filters().length == 0) {
      finest.moves.train(training.batches(), training.variables());
    } else {
      finest.moves.train(training.batches(), training.filters());
    }
    finest.survey((a, b) -> true);
    finest.train();
    if (training.unbroken()) {
      TrainingChange.mend(finest, threshold.getAsDouble());
    }
  }

  /** Trains the coarser scales, which need raw rows, and has the finest begin. */
  void endTraining(Training training) {
    List<double[][]> raw = training.filters().length == 0 ? training.batches() : List.of();
    coarser.forEach(coarse -> coarse.train(raw, training.unbroken(), below(coarse.scale)));
    finest.begin(training.unbroken());
  }

  /** Returns what gives the figures of a scan's alarms, from the rows at its scale. */
  PlainFigures figures(ScaleScan scan) {
    if (scan == finest) {
      return new PlainFigures(scene, scene.rows(), 1, 0);
    }
    var means = coarser.get(scan.scale - 1).means;
    return new PlainFigures(scene, means.means(), means.rows, means.pending());
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    if (!finest.moves.all.isEmpty()) {
      finest.select(kept);
      coarser.forEach(coarse -> coarse.select(kept));
    }
  }

  void keep(Section section) {
    finest.keep(section.section("scale 1"));
    coarser.forEach(coarse -> coarse.keep(section.section("scale " + coarse.means.rows)));
  }
}
