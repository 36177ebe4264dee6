package org.corrwatch.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.corrwatch.StoredDataException;
import org.corrwatch.internal.state.Section;
import org.junit.jupiter.api.Test;

class StoredFormTest {
  private static byte[] bytes(Section section) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StoredForm.DETECTOR.write(out, section);
    return out.toByteArray();
  }

  private static Section read(byte[] bytes) throws IOException {
    return StoredForm.DETECTOR.read(new ByteArrayInputStream(bytes), section -> section);
  }

  @Test
  void everyKindOfValueComesBack() throws IOException {
    double[] many = new Random(1).doubles(5000).toArray();
    Instant time = Instant.ofEpochSecond(-5, 7);
    Section saved = new Section();
    saved.keep("many", many);
    saved.keep("column", Long.MIN_VALUE);
    saved.keep("column", -0.0);
    saved.keep("names", List.of("é", "", "\ud800"));
    saved.section("inner").keep("floats", new float[][] {{1.5f}, {}});
    saved.section("inner").keep("ints", new int[] {-1, 2});
    saved.section("inner").keep("longs", new long[] {1L << 40});
    saved.keepTime("time", time);

    Section loaded = read(bytes(saved));

    assertThat(loaded.keepTime("time", null)).isEqualTo(time);
    assertThat(loaded.keep("many", new double[0])).isEqualTo(many);
    assertThat(loaded.keep("column", 0L)).isEqualTo(Long.MIN_VALUE);
    assertThat(1 / loaded.keep("column", 1.0)).isNegative();
    assertThat(loaded.keep("names", List.of())).containsExactly("é", "", "\ud800");
    Section inner = loaded.section("inner");
    assertThat(inner.keep("floats", new float[0][])).isDeepEqualTo(new float[][] {{1.5f}, {}});
    assertThat(inner.keep("ints", new int[0])).containsExactly(-1, 2);
    assertThat(inner.keep("longs", new long[0])).containsExactly(1L << 40);
  }

  @Test
  void aFieldThatWasNotStoredKeepsItsValue() throws IOException {
    assertThat(read(bytes(new Section())).section("later").keep("field", 7)).isEqualTo(7);
  }

  @Test
  void nothingPastTheDocumentIsRead() throws IOException {
    byte[] bytes = bytes(new Section());
    InputStream in = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
    StoredForm.DETECTOR.read(in, section -> section);
    assertThat(in.available()).isEqualTo(3);
  }

  @Test
  void everyFlippedBitAndEveryCutIsRefused() throws IOException {
    Section section = new Section();
    section.keep("rows", new double[] {1, 2});
    byte[] good = bytes(section);
    for (int at = 0; at < good.length; at++) {
      byte[] flipped = good.clone();
      flipped[at] ^= 0x40;
      byte[] cut = Arrays.copyOf(good, at);
      assertThatThrownBy(() -> read(flipped)).isInstanceOf(StoredDataException.class);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(StoredDataException.class);
    }
  }

  @Test
  void falseCountsAndWrongTypesAreRefused() throws IOException {
    Section section = new Section();
    section.keep("rows", Integer.MAX_VALUE - 9);
    section.section("table").keep("count", Integer.MAX_VALUE - 9);
    section.keep("text", "no array");
    byte[] bytes = bytes(section);
    List<StoredForm.Loader<Object>> loaders =
        List.of(
            s -> s.keep("rows", new double[0][]),
            s -> s.keep("rows", List.of()),
            s -> s.keep("text", new int[0]),
            s -> {
              s.keep("table", new ArrayList<long[]>(), () -> new long[1], (item, table) -> {});
              return s;
            });
    for (StoredForm.Loader<Object> loader : loaders) {
      assertThatThrownBy(() -> StoredForm.DETECTOR.read(new ByteArrayInputStream(bytes), loader))
          .isInstanceOf(StoredDataException.class);
    }
  }
}
