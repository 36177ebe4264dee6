package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The options that chose and shaped a state's rows, by which to refuse those that come too late.
 */
final class RowOptions {
  private final Path state;
  private final List<String> shape;
  private final RowFilter filter;
  private final List<String> before;

  /** Takes what the state has kept, which is null if it is new or of a version that kept none. */
  RowOptions(Path state, RowSource source, RowFilter filter, @Nullable List<String> saved)
      throws IOException {
    this.state = state;
    this.shape = source.shape();
    this.filter = filter;
    // Those versions knew no fleets, and the rest is taken on trust.
    this.before =
        saved != null
            ? saved
            : with(List.of()).stream().filter(option -> !option.startsWith("--by ")).toList();
  }

  /** Returns what the state is to keep. */
  List<String> all() {
    return with(before);
  }

  private List<String> with(List<String> earlier) {
    Set<String> all = new LinkedHashSet<>(earlier);
    all.addAll(shape);
    all.addAll(filter.inForce());
    return List.copyOf(all);
  }

  /** Refuses rows of another shape than the state's. */
  void requireSameShape() throws InputException {
    for (String name : List.of("--by", "--step")) {
      String then = spelled(name, before);
      String now = spelled(name, shape);
      if (!then.equals(now)) {
        throw StateFile.refusal(state, "it was saved with " + then + ", and this run has " + now);
      }
    }
  }

  private static String spelled(String name, List<String> options) {
    return options.stream()
        .filter(option -> option.startsWith(name + " "))
        .findFirst()
        .orElse("no " + name);
  }

  /** Refuses a new option that would pass over some of the rows up to this number and time. */
  void requireInTime(long rows, @Nullable Instant last, Table table) throws InputException {
    Optional<String> late = filter.tooLate(before, rows, last, table);
    if (late.isPresent()) {
      throw new InputException(
          late.get()
              + " cannot take effect, since "
              + state
              + " has taken those rows already. Leave it out, answer their incident with 'corrwatch mark', or name another --state.");
    }
  }
}
