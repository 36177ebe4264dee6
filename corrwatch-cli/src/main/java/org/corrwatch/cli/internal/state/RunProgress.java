package org.corrwatch.cli.internal.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.StoredDataException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Pace;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, apart from its detectors. {@link StateFile} has the layout.
 *
 * @param source whatever besides the settings must be the same to resume, such as a query
 * @param input the place reached in the input, or null before the first row
 * @param pace how rows and time relate
 * @param output the place reached in the output, if that is a file
 * @param scale what the options' spans of time were turned into rows with, if there were any
 * @param times how the input spells its times, if it has any
 * @param options the options that have chosen and shaped the rows; null if that was not saved
 * @param units the name of each detector's unit, which is empty outside a fleet
 * @param outbox the bodies that the webhook has yet to take
 */
public record RunProgress(
    String source,
    @Nullable InputPosition input,
    Pace pace,
    EventFile.@Nullable Mark output,
    @Nullable TimeScale scale,
    @Nullable TimeStyle times,
    @Nullable List<String> options,
    List<String> units,
    List<String> outbox) {

  private interface Part {
    void write(DataOutputStream out) throws IOException;
  }

  void write(DataOutputStream out) throws IOException {
    section(out, "source", part -> StateFields.writeText(part, source));
    if (input != null) {
      section(out, "input", input::write);
      section(out, "strays", input.strays()::write);
    }
    section(out, "pace", pace::save);
    if (output != null) {
      section(out, "output", part -> writeMark(part, output));
    }
    if (scale != null) {
      section(out, "scale", part -> writeScale(part, scale));
    }
    if (times != null) {
      section(out, "times", part -> writeStyle(part, times));
    }
    if (options != null) {
      section(out, "options", part -> StateFields.writeTexts(part, options));
    }
    section(out, "units", part -> StateFields.writeTexts(part, units));
    section(out, "outbox", part -> StateFields.writeTexts(part, outbox));
    out.writeUTF("");
  }

  private static void section(DataOutputStream out, String name, Part part) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    part.write(new DataOutputStream(bytes));
    out.writeUTF(name);
    out.writeInt(bytes.size());
    bytes.writeTo(out);
  }

  static RunProgress read(DataInputStream in) throws IOException {
    Map<String, DataInputStream> parts = new HashMap<>();
    for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
      parts.put(name, new DataInputStream(new ByteArrayInputStream(StateFields.sized(in, 1))));
    }
    DataInputStream absent = new DataInputStream(new ByteArrayInputStream(new byte[0]));
    InputPosition input =
        parts.containsKey("input")
            ? InputPosition.read(parts.get("input"))
                .with(StrayTimes.read(parts.getOrDefault("strays", absent)))
            : null;
    return new RunProgress(
        StateFields.readText(parts.getOrDefault("source", absent)),
        input,
        Pace.restore(
            parts.getOrDefault("pace", absent), input == null ? null : input.lastTime(), true),
        parts.containsKey("output") ? readMark(parts.get("output")) : null,
        parts.containsKey("scale") ? readScale(parts.get("scale")) : null,
        parts.containsKey("times") ? readStyle(parts.get("times")) : null,
        parts.containsKey("options") ? StateFields.readTexts(parts.get("options")) : null,
        StateFields.readTexts(parts.getOrDefault("units", absent)),
        StateFields.readTexts(parts.getOrDefault("outbox", absent)));
  }

  /** Reads version 1 or 2, whose parts have no names. */
  static RunProgress readUnnamed(DataInputStream in, int version) throws IOException {
    String source = StateFields.readText(in);
    InputPosition input = InputPosition.read(in);
    Pace pace = Pace.restore(in, input.lastTime(), version > 1);
    EventFile.Mark output = in.readBoolean() ? readMark(in) : null;
    TimeScale scale = version > 1 && in.readBoolean() ? readScale(in) : null;
    TimeStyle times = input.lastTime() == null ? null : TimeStyle.UTC;
    return new RunProgress(source, input, pace, output, scale, times, null, List.of(""), List.of());
  }

  private static void writeMark(DataOutputStream out, EventFile.Mark mark) throws IOException {
    out.writeUTF(mark.format());
    out.writeLong(mark.length());
    out.writeInt(mark.checksum());
  }

  private static EventFile.Mark readMark(DataInputStream in) throws IOException {
    return new EventFile.Mark(in.readUTF(), in.readLong(), in.readInt());
  }

  private static void writeScale(DataOutputStream out, TimeScale scale) throws IOException {
    StateFields.writeSpan(out, scale.interval());
    StateFields.writeSpan(out, scale.firstSpan());
    out.writeLong(scale.firstRows());
  }

  private static TimeScale readScale(DataInputStream in) throws IOException {
    Duration interval = StateFields.readSpan(in);
    if (interval == null) {
      throw new StoredDataException("it is damaged");
    }
    return new TimeScale(interval, StateFields.readSpan(in), in.readLong());
  }

  private static void writeStyle(DataOutputStream out, TimeStyle style) throws IOException {
    out.writeBoolean(style.datesOnly());
    out.writeUTF(Objects.toString(style.offset(), ""));
  }

  private static TimeStyle readStyle(DataInputStream in) throws IOException {
    boolean datesOnly = in.readBoolean();
    String offset = in.readUTF();
    try {
      return new TimeStyle(datesOnly, offset.isEmpty() ? null : ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      throw new StoredDataException("it is damaged");
    }
  }
}
