package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.corrwatch.io.internal.text.Pace;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, apart from its detector.
 *
 * @param source whatever besides the settings must be the same to resume, such as a query
 * @param input the place reached in the input
 * @param pace the usual time between rows
 * @param output the place reached in the output, if that is a file
 */
public record Progress(
    String source, InputPosition input, Pace pace, EventFile.@Nullable Mark output) {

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
  }

  static Progress read(DataInputStream in) throws IOException {
    String source = new String(Fields.sized(in, 1), StandardCharsets.UTF_8);
    InputPosition input = InputPosition.read(in);
    Pace pace = Pace.restore(in, input.last().time());
    EventFile.Mark output =
        in.readBoolean() ? new EventFile.Mark(in.readUTF(), in.readLong(), in.readInt()) : null;
    return new Progress(source, input, pace, output);
  }
}
