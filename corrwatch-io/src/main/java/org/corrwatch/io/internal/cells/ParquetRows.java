package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.corrwatch.concurrent.Workers;
import org.jspecify.annotations.Nullable;

/** A Parquet file, a row group at a time. The fields of a struct are columns, named outer.inner. */
final class ParquetRows implements CellRows {
  /**
   * How many cells are decoded at a time, by columns. Fewer would not use a cached dictionary
   * twice.
   */
  private static final int CELLS = 1 << 19;

  private final ReadLog log;
  private final Workers workers;
  private final List<ColumnDescriptor> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<UnaryOperator<Object>> meanings = new ArrayList<>();
  private final BitSet index = new BitSet();

  /** For each column a {@link ParquetFractions}, or else the library's {@link ColumnReader}. */
  private final List<Object> readers = new ArrayList<>();

  private final ParquetFileReader file;
  private int group;
  private long leftInGroup;
  private long line;

  /** The rows that are decoded: for each column its fractions, or else its cells. */
  private double[][] numbers = {};

  private Object[][] cells = {};
  private int decoded;
  private int given;

  ParquetRows(Path path, Workers workers, ReadLog log) throws IOException {
    this.workers = workers;
    this.log = log;
    this.file = ParquetFooter.open(path, log);
    try {
      chooseColumns(file.getFileMetaData());
    } catch (IOException | RuntimeException e) {
      file.close();
      throw ParquetFooter.failure(e, log);
    }
  }

  private void chooseColumns(FileMetaData about) throws IOException {
    PandasMetadata pandas = new PandasMetadata(about.getKeyValueMetaData(), log);
    Set<String> lists = new LinkedHashSet<>();
    Set<String> read = new HashSet<>();
    for (ColumnDescriptor column : about.getSchema().getColumns()) {
      String field = String.join(".", column.getPath());
      if (column.getMaxRepetitionLevel() > 0) {
        lists.add(column.getPath()[0]);
      } else {
        index.set(columns.size(), pandas.isIndex(field));
        columns.add(column);
        names.add(PandasMetadata.name(field));
        meanings.add(pandas.meaning(field));
        read.add(column.getPath()[0]);
      }
    }
    String left = ReadLog.some(List.copyOf(lists));
    if (columns.isEmpty()) {
      throw log.refuse(
          lists.isEmpty()
              ? "it has no columns."
              : "all its columns are lists or maps, which are not read: "
                  + left
                  + ". Give each variable a column of numbers, as explode() does in pandas and Spark.");
    }
    if (!lists.isEmpty()) {
      log.notice("Columns of lists or maps are left out: " + left + ".");
      List<Type> fields = new ArrayList<>(about.getSchema().getFields());
      fields.removeIf(field -> !read.contains(field.getName()));
      file.setRequestedSchema(new MessageType(about.getSchema().getName(), fields));
    }
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    if (given == decoded) {
      try {
        if (leftInGroup == 0 && !nextGroup()) {
          return null;
        }
        decoded = (int) Math.min(leftInGroup, Math.max(16, CELLS / columns.size()));
        leftInGroup -= decoded;
        given = 0;
        numbers = new double[columns.size()][];
        cells = new Object[columns.size()][];
        workers.forEach(columns.size(), this::decode);
      } catch (IOException | RuntimeException | LinkageError e) {
        throw ParquetFooter.failure(e, log);
      }
    }
    double[][] fractions = numbers;
    Object[][] others = cells;
    int row = given++;
    return new CellRow(++line) {
      @Override
      public int size() {
        return others.length;
      }

      @Override
      public void numbers(int[] columns, double[] into) {
        for (int j = 0; j < columns.length; j++) {
          double[] stored = fractions[columns[j]];
          into[j] = stored == null ? Double.POSITIVE_INFINITY : stored[row];
        }
      }

      @Override
      public Object cell(int column) {
        Object cell =
            column >= others.length
                ? ""
                : others[column] != null ? others[column][row] : (Object) fractions[column][row];
        return cell instanceof Double number && number.isNaN() ? "" : cell;
      }
    };
  }

  private void decode(int column) {
    try {
      if (readers.get(column) instanceof ParquetFractions fractions) {
        numbers[column] = fractions.read(decoded);
        return;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ColumnReader reader = (ColumnReader) readers.get(column);
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    cells[column] = new Object[decoded];
    for (int row = 0; row < decoded; row++, reader.consume()) {
      cells[column][row] =
          reader.getCurrentDefinitionLevel() < present
              ? ""
              : meanings.get(column).apply(ParquetValues.read(reader));
    }
  }

  private boolean nextGroup() throws IOException {
    readers.clear();
    while (group < file.getRowGroups().size()
        && file.getRowGroups().get(group).getRowCount() == 0) {
      group++;
    }
    if (group == file.getRowGroups().size()) {
      return false;
    }
    Map<ColumnPath, Set<Encoding>> encodings = new HashMap<>();
    file.getRowGroups()
        .get(group)
        .getColumns()
        .forEach(chunk -> encodings.put(chunk.getPath(), chunk.getEncodings()));
    PageReadStore pages = file.readRowGroup(group++);
    FileMetaData about = file.getFileMetaData();
    MessageType schema = about.getSchema();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            about.getCreatedBy());
    for (ColumnDescriptor column : columns) {
      if (pages.getPageReader(column).getTotalValueCount() != pages.getRowCount()) {
        throw new IOException("a column has more or fewer values than its group has rows");
      }
      boolean bulk =
          ParquetFractions.canRead(
              column, encodings.getOrDefault(ColumnPath.get(column.getPath()), Set.of()));
      readers.add(
          bulk
              ? new ParquetFractions(column, pages.getPageReader(column))
              : store.getColumnReader(column));
    }
    leftInGroup = pages.getRowCount();
    return true;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public BitSet indexColumns() {
    return index;
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public double progress() {
    return (double) line / (double) Math.max(1, file.getRecordCount());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
