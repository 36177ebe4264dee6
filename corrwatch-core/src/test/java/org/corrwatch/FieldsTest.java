package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldsTest {
  private static final Instant NOON = Instant.parse("2024-05-01T12:00:00.000000001Z");
  private static final List<String> NAMES = List.of("a", "\uD800");
  private static final Excursion BLANK =
      new Excursion(1, 9, NOON, 5, null, NAMES, Excursion.Kind.BLANK, true, null, 9, -0.0, 4, 2);
  private static final Event.Alarm ALARM =
      new Event.Alarm(
          1,
          9,
          NOON,
          5,
          NOON,
          NAMES,
          List.of(new Event.Pair("a", "b", 0.1, 0.9, 0, 0.2)),
          true,
          8,
          2.5,
          4,
          1L,
          new Event.Overall(1, 2, 3, 4),
          2);
  private static final Departure FROZEN =
      new Departure(
          3, 9, null, 5, null, NAMES, Departure.Kind.FROZEN, 1, 8, 2, Double.NaN, NAMES, 2);

  @Test
  void everyEventIsRebuiltFromTheBytesOfItsFields() {
    Detector detector = Detector.builder(NAMES).threshold(7).build();
    for (Event event :
        List.of(
            new Event.Start(
                1,
                NOON,
                detector.settings(),
                7,
                "full",
                NAMES,
                List.of(new Event.LeftOut("c", "constant"))),
            new Event.Batch(1, 10, null, 0.5, 2, 0, NAMES),
            ALARM,
            ALARM.ending(20, NOON, false),
            ALARM.ending(20, NOON, true),
            FROZEN,
            FROZEN.ending(20, null, true),
            BLANK,
            BLANK.ending(20, null, false),
            new Incident(
                2, Incident.Status.WORSE, Incident.Severity.HIGH, 3, 9, NOON, 5, NOON, NAMES, 1),
            new Coverage(9, NOON, "a", NAMES, 0.5, null),
            new Event.Notice(0, null, "gap", "A gap."),
            detector.summary())) {
      assertThat(Event.of(Fields.fromBytes(event.fields().toBytes()))).isEqualTo(event);
    }
  }

  @Test
  void unknownFieldsArePassedOverAndMissingOnesAreEmpty() {
    Fields fields = BLANK.fields().with("later", List.of(1, 2));

    assertThat(Event.of(fields)).isEqualTo(BLANK);
    assertThat(fields.with("variables", null).as(Excursion.class).variables()).isEmpty();
    assertThat(fields.with("usual_low", null).as(Excursion.class).usualLow()).isNaN();
  }

  @Test
  void aStampChangesOnlyNumberIncidentAndPlace() {
    assertThat(BLANK.stamped(7, 8, 30, null))
        .isEqualTo(
            new Excursion(
                7, 30, null, 5, null, NAMES, Excursion.Kind.BLANK, true, null, 9, -0.0, 4, 8));
  }

  @Test
  void damagedBytesAndUnsuitableValuesAreRefused() {
    byte[] bytes = ALARM.fields().toBytes();
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatIllegalArgumentException().isThrownBy(() -> Fields.fromBytes(cut));
    }
    for (String name : List.of("type", "row", "kind", "variables", "time")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Event.of(BLANK.fields().with(name, "other")));
    }
  }
}
