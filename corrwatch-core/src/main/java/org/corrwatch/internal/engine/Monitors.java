package org.corrwatch.internal.engine;

import java.util.function.ToDoubleFunction;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.monitor.CoherenceSource;
import org.corrwatch.internal.monitor.ExtremeSource;
import org.corrwatch.internal.monitor.Monitor;
import org.corrwatch.internal.monitor.RuleMonitor;
import org.corrwatch.internal.monitor.StoppingRules;
import org.corrwatch.internal.scan.DeviationSource;
import org.corrwatch.internal.scan.FixedModel;
import org.corrwatch.internal.scan.ScanMonitor;
import org.corrwatch.internal.scan.ScanThreshold;
import org.corrwatch.internal.scan.Windows;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.StoppingRule;
import org.jspecify.annotations.Nullable;

/** Makes the monitor that some settings ask for. */
record Monitors(Settings settings, Workers workers) {
  /** Without a model, the variables are taken to be independent. */
  Monitor of(int p, @Nullable FixedModel model) {
    int n = settings.batchSize();
    int k = settings.k();
    if (settings.method() == Method.SCAN) {
      ToDoubleFunction<Windows> threshold = windows -> threshold(p, windows);
      return model == null
          ? ScanMonitor.independent(n, p, k, threshold, workers)
          : ScanMonitor.learned(model, threshold, workers);
    }
    ExtremeSource source =
        model == null ? new CoherenceSource(n, p, k, workers) : new DeviationSource(model, workers);
    return new RuleMonitor(p, source, rule(), threshold(p, Windows.upTo(n, 1)));
  }

  double threshold(int p, Windows windows) {
    if (settings.threshold() != null) {
      return settings.threshold();
    }
    return settings.method() == Method.SCAN
        ? ScanThreshold.of(windows, p, settings.k(), settings.arl())
        : rule().threshold(settings.arl());
  }

  private StoppingRule rule() {
    return StoppingRules.of(
        settings.method(),
        ExponentialFamily.coherence(),
        settings.epsilon(),
        settings.window(),
        settings.j1());
  }
}
