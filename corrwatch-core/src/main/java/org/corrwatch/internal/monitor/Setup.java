package org.corrwatch.internal.monitor;

import java.util.function.DoubleConsumer;
import org.corrwatch.BaselineSource;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;

/**
 * How a detector is to run.
 *
 * @param adapt whether the baseline goes on learning
 * @param trace whether every batch is reported
 * @param progress takes the share done of a training
 */
public record Setup(
    Settings settings, boolean adapt, boolean trace, Workers workers, DoubleConsumer progress) {
  /** Returns whether the settings ask for the default method, with its bands. */
  public boolean banded() {
    return settings.method() == Method.SCAN && settings.baseline() != BaselineSource.INDEPENDENT;
  }
}
