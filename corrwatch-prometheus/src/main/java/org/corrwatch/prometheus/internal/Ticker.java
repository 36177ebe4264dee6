package org.corrwatch.prometheus.internal;

import java.io.InterruptedIOException;

/** The passing of time, which tests replace. */
public interface Ticker {
  /** This machine's clock. */
  Ticker SYSTEM =
      new Ticker() {
        @Override
        public long millis() {
          return System.currentTimeMillis();
        }

        @Override
        public void sleep(long millis) throws InterruptedIOException {
          try {
            Thread.sleep(millis);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for Prometheus");
          }
        }
      };

  /** Returns the milliseconds since the epoch. */
  long millis();

  /** Waits, unless the thread is interrupted. */
  void sleep(long millis) throws InterruptedIOException;
}
