package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.corrwatch.StoredDataException;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Pace;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, apart from its detector.
 *
 * @param source whatever besides the settings must be the same to resume, such as a query
 * @param input the place reached in the input
 * @param pace how rows and time relate
 * @param output the place reached in the output, if that is a file
 * @param scale what the options' spans of time were turned into rows with, if there were any
 */
public record RunProgress(
    String source,
    InputPosition input,
    Pace pace,
    EventFile.@Nullable Mark output,
    @Nullable TimeScale scale) {

  void write(DataOutputStream out) throws IOException {
    byte[] text = source.getBytes(StandardCharsets.UTF_8);
    out.writeInt(text.length);
    out.write(text);
    input.write(out);
    pace.save(out);
    out.writeBoolean(output != null);
    if (output != null) {
      out.writeUTF(output.format());
      out.writeLong(output.length());
      out.writeInt(output.checksum());
    }
    out.writeBoolean(scale != null);
    if (scale != null) {
      StateFields.writeSpan(out, scale.interval());
      StateFields.writeSpan(out, scale.firstSpan());
      out.writeLong(scale.firstRows());
    }
  }

  static RunProgress read(DataInputStream in, int version) throws IOException {
    String source = new String(StateFields.sized(in, 1), StandardCharsets.UTF_8);
    InputPosition input = InputPosition.read(in);
    Pace pace = Pace.restore(in, input.last().time(), version > 1);
    EventFile.Mark output =
        in.readBoolean() ? new EventFile.Mark(in.readUTF(), in.readLong(), in.readInt()) : null;
    TimeScale scale = version > 1 && in.readBoolean() ? readScale(in) : null;
    return new RunProgress(source, input, pace, output, scale);
  }

  private static TimeScale readScale(DataInputStream in) throws IOException {
    Duration interval = StateFields.readSpan(in);
    if (interval == null) {
      throw new StoredDataException("it is damaged");
    }
    return new TimeScale(interval, StateFields.readSpan(in), in.readLong());
  }
}
