package org.corrwatch.internal.band;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Gives bands the numbers by which a saved detector refers to them. */
final class BandNumbers {
  private final IdentityHashMap<Band, Integer> numbers = new IdentityHashMap<>();

  BandNumbers(List<Band> bands) {
    bands.forEach(band -> numbers.put(band, numbers.size()));
  }

  int of(Band band) {
    return Objects.requireNonNull(numbers.get(band));
  }
}
