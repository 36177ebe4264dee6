package org.corrwatch.cli;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.internal.options.BaselineOption;
import org.corrwatch.io.internal.options.DetectorOptions;
import org.corrwatch.io.internal.options.RuleOptions;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out a long list of options under headings, with the few that most users need first. */
final class OptionGroups {
  /** A list no longer than this is read at a glance. */
  private static final int SHORT = 16;

  private static final List<String> FIRST =
      List.of(
          "--prometheus",
          "--query",
          "--since",
          "--listen",
          "--report",
          "--arl",
          "--train",
          "--format",
          "--output",
          "--columns",
          "--exclude");

  private static final Set<Class<?>> RUNNING =
      Set.of(
          Main.class,
          RunOptions.class,
          ThreadsOption.class,
          ConfigFile.class,
          ExitStatus.class,
          Freshness.class,
          WatchCommand.class);

  private enum Group {
    MAIN("Most used"),
    SERVER("The server"),
    ROWS("Which rows"),
    DETECTOR("What is normal, and what is reported"),
    RUNNING("Running"),
    TABLE("Reading the file, where a guess is wrong ('corrwatch inspect FILE' shows the guesses)"),
    RULES("The paper's rules");

    final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }

  private OptionGroups() {}

  static String render(Help help) {
    List<OptionSpec> options =
        help.commandSpec().options().stream().filter(o -> !o.hidden()).toList();
    if (options.size() <= SHORT) {
      return help.optionList();
    }
    Map<Group, List<OptionSpec>> groups = new EnumMap<>(Group.class);
    for (OptionSpec option : options) {
      groups.computeIfAbsent(group(option), group -> new ArrayList<>()).add(option);
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (group, members) -> {
          members.sort(Comparator.comparingInt(option -> FIRST.indexOf(option.longestName())));
          text.append(help.createHeading("%n" + group.heading + ":%n"));
          text.append(
              help.optionListExcludingGroups(
                  members, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
        });
    return text.toString();
  }

  private static Group group(OptionSpec option) {
    Class<?> owner =
        option.userObject() instanceof Member field ? field.getDeclaringClass() : Main.class;
    if (FIRST.contains(option.longestName())) {
      return Group.MAIN;
    } else if (owner == RuleOptions.class) {
      return Group.RULES;
    } else if (owner == DetectorOptions.class || owner == BaselineOption.class) {
      return Group.DETECTOR;
    } else if (ServerArguments.class.isAssignableFrom(owner)) {
      return Group.SERVER;
    } else if (owner == RowFilter.class) {
      return Group.ROWS;
    } else if (owner == TableArguments.class) {
      return Group.TABLE;
    }
    return RUNNING.contains(owner) ? Group.RUNNING : Group.MAIN;
  }
}
