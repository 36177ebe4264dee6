package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** A Parquet file, or the parts of one that Spark saved as a folder, a row group at a time. */
final class ParquetRows implements CellRows {
  private final List<Path> parts;
  private final ReadLog log;
  private final List<ColumnDescriptor> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<ColumnReader> readers = new ArrayList<>();
  private final MessageType schema;
  private ParquetFileReader file;
  private int part;
  private long leftInGroup;
  private long readInPart;
  private long line;

  ParquetRows(List<Path> parts, ReadLog log) throws IOException {
    this.parts = parts;
    this.log = log;
    this.file = open(parts.get(0), log);
    this.schema = file.getFileMetaData().getSchema();
    List<String> lists = new ArrayList<>();
    for (ColumnDescriptor column : schema.getColumns()) {
      if (column.getMaxRepetitionLevel() > 0) {
        lists.add(column.getPath()[0]);
      } else {
        columns.add(column);
        // pandas saves a header of two lines as names like ('Close', 'SPY').
        names.add(
            String.join(".", column.getPath())
                .replaceAll("^\\('(.*)', '(.*)'\\)$", "$1 $2")
                .strip());
      }
    }
    if (!lists.isEmpty()) {
      log.notice("Columns of lists or maps are left out: " + ReadLog.some(lists) + ".");
    }
  }

  private static ParquetFileReader open(Path path, ReadLog log) throws IOException {
    ParquetFileReader file;
    try {
      file =
          ParquetFileReader.open(
              new LocalInputFile(path),
              ParquetReadOptions.builder(new PlainParquetConfiguration())
                  .withCodecFactory(new ParquetCodecs(log))
                  .build());
    } catch (IOException | RuntimeException e) {
      throw log.damaged("Parquet file", e);
    }
    try {
      for (BlockMetaData group : file.getRowGroups()) {
        Limits.checkHeap(log.name() + ": a row group", group.getCompressedSize(), 1);
      }
    } catch (InputException e) {
      file.close();
      throw e;
    }
    return file;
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
          cells[i] = ParquetValues.read(reader);
        }
        reader.consume();
      }
      leftInGroup--;
      readInPart++;
      return CellRow.of(++line, cells);
    } catch (IOException | RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal;
        }
      }
      throw log.damaged("Parquet file", e);
    }
  }

  private boolean nextGroup() throws IOException {
    readers.clear();
    PageReadStore group = columns.isEmpty() ? null : file.readNextRowGroup();
    if (group == null) {
      return part + 1 < parts.size() && nextPart();
    }
    FileMetaData about = file.getFileMetaData();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            group,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            about.getCreatedBy());
    for (ColumnDescriptor column : columns) {
      readers.add(store.getColumnReader(column));
    }
    leftInGroup = group.getRowCount();
    return true;
  }

  private boolean nextPart() throws IOException {
    file.close();
    file = open(parts.get(++part), log);
    readInPart = 0;
    if (!file.getFileMetaData().getSchema().getFields().equals(schema.getFields())) {
      throw log.refuse(
          parts.get(part).getFileName() + " has other columns than the first part. Pass one file.");
    }
    return true;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String format() {
    return parts.size() == 1 ? "Parquet" : "Parquet in " + parts.size() + " parts";
  }

  @Override
  public double progress() {
    return (part + (double) readInPart / Math.max(1, file.getRecordCount())) / parts.size();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
