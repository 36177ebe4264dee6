package org.corrwatch.io.table;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.layout.roles.ColumnRoles;
import org.corrwatch.io.internal.layout.shape.RowCursor;
import org.jspecify.annotations.Nullable;

/** The public face of a reader's cursor. */
final class CursorTable implements Table {
  private final RowCursor cursor;

  CursorTable(RowCursor cursor) {
    this.cursor = cursor;
  }

  @Override
  public List<String> variables() {
    return cursor.variables();
  }

  @Override
  public @Nullable TimeStyle timeStyle() {
    return cursor.timeStyle();
  }

  @Override
  public boolean next() throws IOException {
    return cursor.next();
  }

  @Override
  public double[] values() {
    return cursor.values;
  }

  @Override
  public @Nullable Instant time() {
    return cursor.time;
  }

  @Override
  public List<String> takeNotices() {
    return cursor.log.takeNotices();
  }

  @Override
  public double progress() {
    return cursor.progress();
  }

  @Override
  public Map<String, String> description() {
    return cursor.log.description();
  }

  @Override
  public List<ColumnUse> columnUses() {
    ColumnRoles roles = cursor.roles;
    List<ColumnUse> uses = new ArrayList<>();
    for (int column = 0; roles != null && column < roles.names.size(); column++) {
      uses.add(
          new ColumnUse(roles.names.get(column), roles.roleName(column), roles.reason(column)));
    }
    return uses;
  }

  @Override
  public Map<String, Long> skipped() {
    return cursor.log.skipped();
  }

  @Override
  public void close() throws IOException {
    cursor.close();
  }
}
