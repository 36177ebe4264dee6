package org.corrwatch.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.flink.GeneratedRows.time;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Incident;
import org.corrwatch.Method;
import org.corrwatch.Pause;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerializerTest {
  private static final List<String> AB = List.of("a", "b");
  private static final Settings SETTINGS =
      new Settings(
          12,
          2,
          500,
          7.5,
          Method.SR,
          1.25,
          3,
          9,
          BaselineSource.LEARN,
          240,
          AfterAlarm.STOP,
          40,
          false,
          false,
          false);
  private static final List<Reading> READINGS =
      List.of(
          new Row("k", time(1), AB, new double[] {1, Double.NaN}),
          new Row("other", time(1).plusNanos(1), AB, new double[] {-0.0, 1e300}),
          new Sample("ключ", "温度\uD800", time(-50_000_000), 2.5),
          new Row("k", time(2), List.of("b", "a"), new double[] {3, 4}),
          new Row("", time(3), List.of(), new double[0]));
  private static final List<KeyedEvent> EVENTS =
      List.<Event>of(
              new Event.Start(
                  1, null, SETTINGS, 7.5, "full", AB, List.of(new Event.LeftOut("c", "constant"))),
              new Event.Batch(2, 24, time(24), 0.5, 1.5, 2.5, AB),
              new Event.Alarm(
                  3,
                  36,
                  time(36),
                  13,
                  time(13),
                  AB,
                  List.of(new Event.Pair("a", "b", 0.1, 0.9)),
                  true,
                  8,
                  4.5,
                  1,
                  null,
                  null,
                  0),
              new Event.Clear(3, 48, time(48)),
              new Event.Relearn(4, 60, time(60)),
              new Event.Notice(61, time(61), "other", "a is stuck"),
              new Event.Summary(7.5, 62, 0, 3, 0, 5, 4, 0, 0, 0, List.of(), false, "scalar"))
          .stream()
          .map(event -> new KeyedEvent("k", event))
          .toList();
  private static final List<KeyedEvent> FINDINGS =
      Stream.<Event>of(
              new Event.Notice(
                  0,
                  null,
                  "detail",
                  "Alarm 3 has scale 4 and bands [[0.1, 0.2]]; " + new Event.Overall(1, 2, 3, 4)),
              new Event.Notice(0, null, "detail", "Alarm 4 has scale 1 and bands []"),
              new Departure(
                  1,
                  20,
                  time(20),
                  18,
                  null,
                  AB,
                  Departure.Kind.LEVEL,
                  31.2,
                  20,
                  44,
                  Double.NaN,
                  List.of("c"),
                  0),
              new Return(1, 30, time(30), true),
              new Event.Clear(3, 48, null))
          .map(finding -> new KeyedEvent("k", finding))
          .toList();
  private static final List<Reading> CONTROLS =
      List.of(
          Control.mark("k", 3, Verdict.FAULT),
          Control.pause("k", Pause.of(time(1), time(9), "a*")));
  private static final List<KeyedEvent> NEWER =
      Stream.<Event>of(
              new Excursion(
                  1, 20, time(20), 18, null, AB, Excursion.Kind.RANGE, true, 212.0, 19, 0, 9, 2),
              new Incident(
                  2,
                  Incident.Status.OPEN,
                  Incident.Severity.HIGH,
                  3.5,
                  20,
                  time(20),
                  18,
                  null,
                  AB,
                  1),
              new Excursion.End(1, 30, null, false))
          .map(event -> new KeyedEvent("k", event))
          .toList();
  private static final List<Rejected> REJECTED =
      List.of(new Rejected("k", Rejected.Reason.LATE, "too late", "{}"));

  /** Returns a value of every kind, each list after its serializer's snapshot. */
  static byte[] everyRecord() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(1024);
    write(Reading.class, READINGS, out);
    write(KeyedEvent.class, EVENTS, out);
    write(Rejected.class, REJECTED, out);
    write(KeyedEvent.class, FINDINGS, out);
    write(Reading.class, CONTROLS, out);
    write(KeyedEvent.class, NEWER, out);
    return out.getCopyOfBuffer();
  }

  @Test
  void everyRecordIsReadBack() throws IOException {
    assertHoldsEveryRecord(everyRecord(), 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void recordsOfEachVersionAreStillRead(int version) throws IOException {
    try (var in = getClass().getResourceAsStream("/stored/v" + version + "/records.bin")) {
      assertHoldsEveryRecord(in.readAllBytes(), version);
    }
  }

  @Test
  void flinkFindsTheSerializerOfEachPublicRecord() {
    for (Class<?> type :
        List.of(Reading.class, Row.class, Sample.class, KeyedEvent.class, Rejected.class)) {
      assertThat(serializer(type)).isEqualTo(new CodecSerializer<>(type));
    }
  }

  private static void assertHoldsEveryRecord(byte[] bytes, int version) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    assertThat(read(Reading.class, in)).isEqualTo(READINGS);
    assertThat(read(KeyedEvent.class, in)).isEqualTo(EVENTS);
    assertThat(read(Rejected.class, in)).isEqualTo(REJECTED);
    if (version > 1) {
      assertThat(read(KeyedEvent.class, in)).isEqualTo(FINDINGS);
    }
    if (version > 2) {
      assertThat(read(Reading.class, in)).isEqualTo(CONTROLS);
      assertThat(read(KeyedEvent.class, in)).isEqualTo(NEWER);
    }
    assertThat(in.available()).isZero();
  }

  private static <T> TypeSerializer<T> serializer(Class<T> type) {
    return TypeInformation.of(type).createSerializer(new SerializerConfigImpl());
  }

  private static <T> void write(Class<T> type, List<T> values, DataOutputSerializer out)
      throws IOException {
    TypeSerializer<T> serializer = serializer(type);
    TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());
    out.writeInt(values.size());
    for (T value : values) {
      serializer.serialize(value, out);
    }
  }

  private static <T> List<T> read(Class<T> type, DataInputDeserializer in) throws IOException {
    TypeSerializerSnapshot<T> snapshot =
        TypeSerializerSnapshot.readVersionedSnapshot(in, type.getClassLoader());
    assertThat(
            serializer(type)
                .snapshotConfiguration()
                .resolveSchemaCompatibility(snapshot)
                .isIncompatible())
        .isFalse();
    TypeSerializer<T> serializer = snapshot.restoreSerializer();
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(serializer.deserialize(in));
    }
    return values;
  }
}
