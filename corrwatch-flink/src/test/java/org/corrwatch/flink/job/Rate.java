package org.corrwatch.flink.job;

/** What one run of the benchmark measured. The CPU time is the whole process's, for each row. */
record Rate(double rowsPerSecond, double cpuMicros, long stateBytes, long heapBytes) {
  Rate holding(long state, long heap) {
    return new Rate(rowsPerSecond, cpuMicros, state, heap);
  }
}
