package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.bench.speed.SpeedTables;

/**
 * Prints the tables of docs/performance.md. The peers need python3 with NumPy, SciPy and pandas,
 * and the table of interfaces needs prometheus and promtool.
 */
public final class Speed {
  private Speed() {}

  /** Takes the names of tables, or none for all, and the homes of further JDKs to compare. */
  public static void main(String[] args) throws IOException {
    List<String> names = new ArrayList<>();
    List<Path> javas = new ArrayList<>();
    for (String argument : args) {
      if (SpeedTables.NAMES.contains(argument)) {
        names.add(argument);
      } else if (Files.isExecutable(Path.of(argument, "bin", "java"))) {
        javas.add(Path.of(argument));
      } else {
        System.err.println("usage: corrwatch-bench/run speed [TABLE ...] [OTHER_JAVA_HOME ...]");
        System.err.println("The tables are " + String.join(", ", SpeedTables.NAMES) + ".");
        System.exit(2);
      }
    }
    System.out.println(
        "JDK " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    try (SpeedTables tables =
        new SpeedTables(Path.of(System.getProperty("corrwatch.root", ".")), javas)) {
      for (String name : names.isEmpty() ? SpeedTables.NAMES : names) {
        tables.print(name);
      }
    }
  }
}
