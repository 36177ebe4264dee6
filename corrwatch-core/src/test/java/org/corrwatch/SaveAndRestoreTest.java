package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SaveAndRestoreTest {
  private static byte[] saved(Detector detector) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    detector.save(bytes);
    return bytes.toByteArray();
  }

  /** Runs the rows, and swaps the detector for its restored self before each of some rows. */
  private static List<Event> run(Detector.Builder builder, Rows rows, Set<Integer> stops)
      throws IOException {
    Detector detector = builder.build();
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < rows.values.length; t++) {
      if (stops.contains(t)) {
        detector = builder.restore(new ByteArrayInputStream(saved(detector)));
      }
      events.addAll(detector.add(Instant.ofEpochSecond(t), rows.values[t]));
    }
    events.add(detector.summary());
    return events;
  }

  @Property(tries = 100, seed = "1")
  void savingAndRestoringAtAnyRowChangesNoEvent(
      @ForAll Method method,
      @ForAll BaselineSource source,
      @ForAll AfterAlarm afterAlarm,
      @ForAll @IntRange(min = 1, max = 2) int k,
      @ForAll @Size(min = 10, max = 25) Set<@IntRange(max = 899) Integer> stops,
      @ForAll long seed)
      throws IOException {
    Rows rows = new Rows(900, 9, seed).block(3, 0.995, 250, 900).link(4, 5, 0.995, 330, 450);
    rows.map(0, 400, x -> 0, 6)
        .map(500, 600, x -> 1, 7)
        .map(0, 900, x -> x > 2 ? Double.NaN : x, 8);
    Detector.Builder builder = rows.quiet().arl(100).method(method).k(k).afterAlarm(afterAlarm);
    builder.trainingRows(150).relearnAfter(20).trace(true);
    if (source == BaselineSource.INDEPENDENT) {
      builder.independent();
    } else if (source == BaselineSource.FITTED) {
      Baseline.Fitter fitter = builder.fitter();
      Arrays.stream(rows.part(0, 200)).forEach(fitter::add);
      builder.baseline(fitter.fit());
    }
    List<Event> unbroken = run(builder, rows, Set.of());

    assertThat(Rows.only(Event.Alarm.class, unbroken)).isNotEmpty();
    assertThat(run(builder, rows, stops)).isEqualTo(unbroken);
  }

  @Property(tries = 2)
  void theScreensAreRestoredWhole(@ForAll boolean hashed) throws IOException {
    Rows rows = new Rows(170, hashed ? 6010 : 100, 1).link(1, 2, 0.99, 100, 170);
    Detector.Builder builder = rows.quiet().arl(100).trainingRows(100).trace(true);

    assertThat(run(builder, rows, Set.of(125))).isEqualTo(run(builder, rows, Set.of()));
  }

  @Example
  void anyDamageAndOtherSettingsAreRefused() throws IOException {
    Rows rows = new Rows(125, 3, 2);
    Detector.Builder builder = rows.quiet().trainingRows(100);
    Detector detector = builder.build();
    detector.addBatch(rows.values);
    byte[] good = saved(detector);
    for (int at = 0; at < good.length; at += 1 + at / 500) {
      byte[] flipped = good.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      for (byte[] bad : List.of(flipped, Arrays.copyOf(good, at))) {
        assertThatExceptionOfType(StoredDataException.class)
            .isThrownBy(() -> builder.restore(new ByteArrayInputStream(bad)));
      }
    }
    assertThatExceptionOfType(StoredDataException.class)
        .isThrownBy(() -> builder.trainingRows(200).restore(new ByteArrayInputStream(good)))
        .withMessage("it was saved with train 100, not 200");
  }

  @Example
  void restoringReadsNoByteThatFollows() throws IOException {
    Detector.Builder builder = Detector.builder(Rows.names(2));
    byte[] bytes = saved(builder.build());
    InputStream in = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
    builder.restore(in);

    assertThat(in.readAllBytes()).hasSize(3);
  }
}
