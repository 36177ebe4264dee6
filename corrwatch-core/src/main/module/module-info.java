/** Numbers in, events out: the statistics and the detector. */
module org.corrwatch.core {
  requires static org.jspecify;
  requires jdk.management;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;

  exports org.corrwatch;
  exports org.corrwatch.coherence;
  exports org.corrwatch.concurrent;
  exports org.corrwatch.past;
  exports org.corrwatch.sequential;
  exports org.corrwatch.simulation;
  exports org.corrwatch.internal.blocks to
      org.corrwatch.flink;
}
