package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a column of floating-point numbers in bulk, in the encodings that writers use by default.
 * The library checks and unpacks the pages, but would give their values one call at a time.
 */
final class ParquetFractions {
  private static final Predicate<String> ENCODINGS =
      Pattern.compile("PLAIN.*|RLE.*|BIT_PACKED").asMatchPredicate();

  /** The doubles in a cache line. */
  private static final int LINE = 8;

  private final PageReader pages;
  private final int present;
  private final boolean single;
  private double @Nullable [] dictionary;
  private int[] defined = {};
  private int[] places = {};
  private int leftInPage;

  @SuppressWarnings("unused") // keeps the compiler from dropping the reads
  private double prefetched;

  private ByteBuffer data = ByteBuffer.allocate(0);
  private @Nullable PackedRuns levels;
  private @Nullable PackedRuns indices;

  static boolean canRead(ColumnDescriptor column, Set<Encoding> encodings) {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    return (type == PrimitiveTypeName.DOUBLE || type == PrimitiveTypeName.FLOAT)
        && encodings.stream().map(Encoding::name).allMatch(ENCODINGS);
  }

  ParquetFractions(ColumnDescriptor column, PageReader pages) {
    this.pages = pages;
    present = column.getMaxDefinitionLevel();
    single = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.FLOAT;
  }

  private double[] readDictionary() throws IOException {
    DictionaryPage page = pages.readDictionaryPage();
    data = page == null ? data : bytes(page.getBytes());
    double[] known = new double[data.remaining() / (single ? Float.BYTES : Double.BYTES)];
    plain(known, 0, known.length);
    return known;
  }

  /** Returns the next values, with NaN for null. */
  double[] read(int count) throws IOException {
    double[] known = dictionary != null ? dictionary : readDictionary();
    dictionary = known;
    double[] values = new double[count];
    if (places.length < count) {
      defined = new int[count];
      places = new int[count];
    }
    for (int from = 0, size; from < count; from += size, leftInPage -= size) {
      if (leftInPage == 0) {
        open(Objects.requireNonNull(pages.readPage(), "a page is missing"));
      }
      size = Math.min(count - from, leftInPage);
      int stored = size;
      if (levels != null && !levels.skip(present, size)) {
        levels.read(defined, size);
        stored = (int) Arrays.stream(defined, 0, size).filter(level -> level == present).count();
      }
      if (indices == null) {
        plain(values, from, stored);
      } else {
        indices.read(places, stored);
        prefetch(known, stored);
        for (int i = 0; i < stored; i++) {
          values[from + i] = known[places[i]];
        }
      }
      for (int i = size - 1;
          i >= stored;
          i--) { // spreads the values, from the last, around the nulls
        values[from + i] = defined[i] == present ? values[from + --stored] : Double.NaN;
      }
    }
    return values;
  }

  /**
   * Reads a dictionary from end to end if most of its cache lines will be wanted. The other columns
   * have pushed it out of the cache, and in order it comes back far sooner than at random.
   */
  private void prefetch(double[] known, int wanted) {
    double sum = 0;
    for (int i = 0; i < known.length && known.length <= 2L * LINE * wanted; i += LINE) {
      sum += known[i];
    }
    prefetched = sum;
  }

  private void plain(double[] into, int from, int count) {
    for (int i = 0; single && i < count; i++) {
      into[from + i] = data.getFloat();
    }
    if (!single) {
      data.asDoubleBuffer().get(into, from, count);
      data.position(data.position() + count * Double.BYTES);
    }
  }

  private void open(DataPage page) throws IOException {
    int width = BytesUtils.getWidthFromMaxInt(present);
    Encoding encoding;
    if (page instanceof DataPageV2 second) {
      levels = present == 0 ? null : new PackedRuns(bytes(second.getDefinitionLevels()), width);
      data = bytes(second.getData());
      encoding = second.getDataEncoding();
    } else {
      DataPageV1 first = (DataPageV1) page;
      if (present > 0 && first.getDlEncoding() != Encoding.RLE) {
        throw new UnsupportedOperationException("bit-packed levels");
      }
      data = bytes(first.getBytes());
      int length = present == 0 ? 0 : data.getInt();
      levels = present == 0 ? null : new PackedRuns(data.slice().limit(length), width);
      data.position(data.position() + length);
      encoding = first.getValueEncoding();
    }
    int bits = encoding.usesDictionary() && data.hasRemaining() ? data.get() : 0;
    indices = encoding.usesDictionary() ? new PackedRuns(data, bits) : null;
    leftInPage = page.getValueCount();
  }

  private static ByteBuffer bytes(BytesInput input) throws IOException {
    return input
        .toInputStream()
        .slice(Math.toIntExact(input.size()))
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
