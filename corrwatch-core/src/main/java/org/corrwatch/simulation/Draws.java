package org.corrwatch.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Random numbers that depend on the seed and not on the JDK. */
final class Draws {
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  Draws(long seed) {
    uniform = RandomSource.XO_SHI_RO_256_PP.create(seed);
    gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  double gaussian() {
    return gaussian.sample();
  }

  double chiSquare(double degrees) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(uniform, degrees / 2, 2).sample();
  }
}
