package org.corrwatch.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random numbers that depend on the seed and not on the JDK. */
final class Draws {
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  Draws(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    uniform = new XoShiRo256PlusPlus(mixer.next(), mixer.next(), mixer.next(), mixer.next());
    gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  double gaussian() {
    return gaussian.sample();
  }

  double chiSquare(double degrees) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(uniform, degrees / 2, 2).sample();
  }
}
