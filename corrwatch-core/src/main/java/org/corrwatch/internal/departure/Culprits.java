package org.corrwatch.internal.departure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks the variables around a departure. One fault spoils its partners' residuals too. */
final class Culprits {
  private static final int MOST_SUSPECTS = 32;

  private record Ranked(TiedLevel level, double blame) {}

  private Culprits() {}

  /** Returns the suspects and those of their partners that stand out, most to blame first. */
  static List<TiedLevel> rank(
      List<TiedLevel> suspects, @Nullable TiedLevel[] levels, LevelHistory history) {
    BitSet around = new BitSet();
    suspects.stream()
        .sorted(Comparator.comparingDouble(level -> -Math.abs(deviations(level))))
        .limit(MOST_SUSPECTS)
        .forEach(level -> java.util.Arrays.stream(level.relation.terms()).forEach(around::set));
    List<Ranked> ranked = new ArrayList<>();
    for (int j = around.nextSetBit(0); j >= 0; j = around.nextSetBit(j + 1)) {
      TiedLevel level = levels[j];
      if (level != null
          && level.isScored()
          && (level.overUsual() > 1 || suspects.contains(level))) {
        ranked.add(new Ranked(level, blame(level, levels, history)));
      }
    }
    ranked.sort(Comparator.comparingDouble(r -> -r.blame));
    return ranked.stream().map(Ranked::level).toList();
  }

  /** Returns the residual in its standard deviations. */
  private static double deviations(TiedLevel level) {
    ResidualFilter f = level.filter;
    double size =
        level.relation.wandering()
            ? f.step / 1.5
            : Math.abs(f.quick) > Math.abs(f.slow) ? f.quick : f.slow;
    return size / level.relation.spread();
  }

  private static double blame(TiedLevel level, @Nullable TiedLevel[] levels, LevelHistory history) {
    int j = level.variable();
    long now = history.end() - 1;
    double residual = deviations(level);
    double before =
        ResidualFilter.median(
            history.level(j, now - 8), history.level(j, now - 16), history.level(j, now - 24));
    LevelSwings swings = LevelSwings.of(history, j);
    double moved = (history.level(j, now) - before) / swings.step() * Math.signum(residual);
    double own = moved > 0 ? Math.min(moved, 2 * Math.abs(residual)) : 0;
    double r = Math.abs(residual);
    if (K.blame == 1) return level.overUsual();
    if (K.blame == 2) return level.overRecord();
    if (K.blame == 3) return r * level.overUsual();
    if (K.blame == 4) return r * (1 + Math.sqrt(moved > 0 ? Math.min(moved, 1e3) : 0));
    if (K.blame == 5) {
      double z =
          (history.level(j, now) - swings.centre()) / swings.spread() * Math.signum(residual);
      z = z > 0 ? Math.min(z, 2 * r) : 0;
      return r * r + K.bm * Math.max(z, own) * Math.max(z, own);
    }
    if (K.blame == 6) return r * Math.sqrt(1 - level.relation.explained());
    if (K.blame == 7) return (r * r + K.bm * own * own) * level.overUsual();
    return r * r + K.bm * own * own;
  }
}
