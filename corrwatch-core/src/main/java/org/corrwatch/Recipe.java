package org.corrwatch;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.pipeline.Pipeline;
import org.corrwatch.internal.pipeline.SavedSettings;
import org.corrwatch.internal.pipeline.StoredForm;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** What a {@link Detector.Builder} was given, and how a new or a saved detector is made of it. */
record Recipe(
    Settings settings,
    List<String> variables,
    @Nullable Baseline baseline,
    Workers workers,
    boolean trace,
    DoubleConsumer progress) {

  Detector build() {
    Baseline fitted = fitted();
    Columns columns =
        fitted == null ? columns() : Columns.matched(fitted.variables(), columns(), settings.k());
    Pipeline pipeline = new Pipeline(settings, columns, workers, trace, progress);
    if (fitted != null) {
      pipeline.assume(fitted.content);
    } else if (settings.baseline() == BaselineSource.INDEPENDENT) {
      pipeline.beginWithoutRows();
    }
    return new Detector(made(), pipeline);
  }

  Detector restore(InputStream in) throws IOException {
    SavedSettings wanted = made();
    Pipeline pipeline =
        StoredForm.DETECTOR.read(
            in,
            section -> {
              SavedSettings.load(section).require(wanted);
              return load(settings, section);
            });
    if (!variables.isEmpty()) {
      pipeline.arrange(variables);
    }
    return new Detector(wanted, pipeline);
  }

  /** Opens a saved detector with its own settings in place of these. */
  Detector read(InputStream in) throws IOException {
    return StoredForm.DETECTOR.read(
        in,
        section -> {
          SavedSettings made = SavedSettings.load(section);
          return new Detector(made, load(made.settings(), section));
        });
  }

  private Pipeline load(Settings chosen, Section section) {
    Pipeline pipeline = new Pipeline(chosen, new Columns(List.of()), workers, trace, progress);
    pipeline.keep(section);
    return pipeline;
  }

  Baseline.Fitter fitter() {
    return new Baseline.Fitter(columns(), settings.batchSize(), workers);
  }

  private SavedSettings made() {
    Baseline fitted = fitted();
    return new SavedSettings(settings, fitted == null ? 0 : fitted.content.checksum());
  }

  private Columns columns() {
    Columns.requireMoreThan(settings.k(), variables);
    return new Columns(variables);
  }

  private @Nullable Baseline fitted() {
    if (settings.baseline() != BaselineSource.FITTED) {
      return null;
    }
    if (baseline == null) {
      throw new IllegalArgumentException("baseline is missing: the settings ask for a fitted one");
    }
    if (baseline.batchSize() != settings.batchSize()) {
      throw new IllegalArgumentException(
          "batch must be the baseline's, "
              + baseline.batchSize()
              + ", not "
              + settings.batchSize());
    }
    return baseline;
  }
}
