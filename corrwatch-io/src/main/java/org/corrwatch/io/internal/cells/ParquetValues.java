package org.corrwatch.io.internal.cells;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Turns Parquet's types into cells. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long NANOS = 1_000_000_000;

  private ParquetValues() {}

  static Object read(ColumnReader reader) {
    PrimitiveType type = reader.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader.getDouble();
      case FLOAT -> (double) reader.getFloat();
      case BOOLEAN -> Boolean.toString(reader.getBoolean());
      case INT32 ->
          whole(
              unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger(),
              meaning);
      case INT64 ->
          unsigned && reader.getLong() < 0
              ? (Object) ((double) reader.getLong() + 0x1p64)
              : whole(reader.getLong(), meaning);
      case INT96 -> legacyTime(reader.getBinary());
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(reader.getBinary(), meaning);
    };
  }

  private static Object whole(long value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      long perSecond = perSecond(time.getUnit());
      return stamp(
          value / perSecond, value % perSecond * (NANOS / perSecond), time.isAdjustedToUTC());
    }
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return stamp(value * 86_400, 0, false);
    }
    if (meaning instanceof TimeLogicalTypeAnnotation clock) {
      return Clocks.format(Duration.ofNanos(value * (NANOS / perSecond(clock.getUnit()))));
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale()).doubleValue();
    }
    return value;
  }

  private static Object bytes(Binary value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return value.length() == 0
          ? 0.0
          : new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()).doubleValue();
    }
    if (meaning instanceof Float16LogicalTypeAnnotation) {
      return NpyArray.halfPrecision(value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort());
    }
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return HexFormat.of().formatHex(value.getBytes());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation
        || meaning instanceof LogicalTypeAnnotation.IntervalLogicalTypeAnnotation) {
      return "[" + meaning + "]";
    }
    String text = value.toStringUsingUTF8();
    return TextRow.trim(text, 0, text.length());
  }

  /** Spark's default: nanoseconds of the day, then the Julian day, in UTC. */
  private static Object legacyTime(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return stamp((bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos, true);
  }

  private static Object stamp(long seconds, long nanos, boolean utc) {
    if (Math.abs((double) seconds) >= 1e11) {
      return "a time out of range";
    }
    boolean clock = utc || nanos != 0 || seconds % 86_400 != 0;
    return new Stamp(Instant.ofEpochSecond(seconds, nanos), utc ? ZoneOffset.UTC : null, clock);
  }

  private static long perSecond(TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 1000;
      case MICROS -> 1_000_000;
      case NANOS -> NANOS;
    };
  }
}
