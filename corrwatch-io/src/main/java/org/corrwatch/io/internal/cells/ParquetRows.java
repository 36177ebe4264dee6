package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file, a row group at a time. The fields of a struct are columns, named outer.inner. */
final class ParquetRows implements CellRows {
  private final ReadLog log;
  private final List<ColumnDescriptor> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<UnaryOperator<Object>> meanings = new ArrayList<>();
  private final BitSet index = new BitSet();
  private final List<ColumnReader> readers = new ArrayList<>();
  private final ParquetFileReader file;
  private int group;
  private long leftInGroup;
  private long line;

  ParquetRows(Path path, ReadLog log) throws IOException {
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
    PandasMetadata pandas = new PandasMetadata(about.getKeyValueMetaData().get("pandas"), log);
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
    try {
      while (leftInGroup <= 0) {
        if (!nextGroup()) {
          return null;
        }
      }
      Object[] cells = new Object[readers.size()];
      for (int i = 0; i < cells.length; i++) {
        ColumnReader reader = readers.get(i);
        if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
          cells[i] = meanings.get(i).apply(ParquetValues.read(reader));
        }
        reader.consume();
      }
      leftInGroup--;
      return CellRow.of(++line, cells);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw ParquetFooter.failure(e, log);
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
      readers.add(store.getColumnReader(column));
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
