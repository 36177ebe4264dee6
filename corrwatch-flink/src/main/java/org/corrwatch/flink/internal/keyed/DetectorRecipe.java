package org.corrwatch.flink.internal.keyed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.Settings;
import org.corrwatch.flink.internal.codec.Wire;
import org.corrwatch.internal.blocks.SplitDetector;
import org.jspecify.annotations.Nullable;

/** How each key's detector is made, in a form that Flink can send to the task managers. */
public final class DetectorRecipe implements Serializable {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private final boolean trace;

  private final byte @Nullable [] storedBaseline;
  private transient @Nullable Baseline baseline;

  public DetectorRecipe(Settings settings, @Nullable Baseline baseline, boolean trace) {
    this.settings = settings;
    this.trace = trace;

    this.storedBaseline = baseline == null ? null : bytes(baseline);
  }

  private static byte[] bytes(Baseline baseline) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      baseline.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public Settings settings() {
    return settings;
  }

  public Detector build(List<String> variables) throws IOException {
    return builder().variables(variables).build();
  }

  /** Writes the core's own format, after its length. */
  public static void save(Detector detector, DataOutput out) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    detector.save(bytes);
    Wire.writeBytes(bytes.toByteArray(), out);
  }

  public Detector restore(List<String> variables, DataInput in) throws IOException {
    return builder().variables(variables).restore(new ByteArrayInputStream(Wire.readBytes(in)));
  }

  public SplitDetector buildHalf(List<String> variables) {
    return SplitDetector.of(settings, trace, variables);
  }

  public SplitDetector restoreHalf(DataInput in) throws IOException {
    return SplitDetector.restore(settings, trace, Wire.readBytes(in));
  }

  private Detector.Builder builder() throws IOException {
    if (baseline == null && storedBaseline != null) {
      baseline = Baseline.read(new ByteArrayInputStream(storedBaseline));
    }
    Detector.Builder builder = Detector.builder().settings(settings).trace(trace);
    return baseline == null ? builder : builder.baseline(baseline);
  }
}
