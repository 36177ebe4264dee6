package org.corrwatch.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.IncidentText;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Tells people of incidents: on the terminal when the events go to a file, and by the webhook. */
final class Announcer implements RunListener {
  private final @Nullable Consumer<String> terminal;
  private final @Nullable Queue<String> outbox;
  private final Pace pace;
  private final Commands commands;
  private TimeStyle times = TimeStyle.UTC;

  Announcer(
      @Nullable Consumer<String> terminal,
      @Nullable Queue<String> outbox,
      Pace pace,
      Commands commands) {
    this.terminal = terminal;
    this.outbox = outbox;
    this.pace = pace;
    this.commands = commands;
  }

  @Override
  public boolean asksDetector() {
    return terminal != null || outbox != null;
  }

  @Override
  public void begin(Unit unit, Table table) {
    times = Objects.requireNonNullElse(table.timeStyle(), TimeStyle.UTC);
  }

  @Override
  public void row(Unit unit, List<Event> events) throws IOException {
    for (Event event : events) {
      if (event instanceof Incident incident) {
        boolean high = incident.severity() == Incident.Severity.HIGH;
        boolean news =
            incident.status() == Incident.Status.OPEN || (high && ExitStatus.isBadNews(incident));
        if (terminal != null && news) {
          lines(unit, incident, events).forEach(terminal);
        }
        if (outbox != null && high) {
          outbox.add(body(unit, incident, lines(unit, incident, events)));
        }
      }
    }
  }

  private List<String> lines(Unit unit, Incident incident, List<Event> events) {
    // Whoever is told that it is worse may not have been told that it began.
    Stream<Finding> earlier =
        ExitStatus.isBadNews(incident) ? unit.detector().openFindings().stream() : Stream.empty();
    List<Finding> findings =
        Stream.concat(
                events.stream().filter(Finding.class::isInstance).map(Finding.class::cast), earlier)
            .filter(finding -> finding.incident() == incident.incident())
            .distinct()
            .toList();
    List<String> lines =
        new ArrayList<>(new IncidentText(times, pace::step).lines(incident, findings));
    if (unit.name() != null) {
      lines.set(0, "[" + Words.printable(unit.name()) + "] " + lines.get(0));
    }
    String mark = commands.mark(unit.name(), incident.incident(), "normal");
    if (mark != null && ExitStatus.isBadNews(incident)) {
      lines.add("  If it is harmless: " + mark);
    }
    return lines;
  }

  private String body(Unit unit, Incident incident, List<String> lines) throws IOException {
    // Chat services read these as a call to the whole channel, and anyone may name a series.
    String text =
        String.join("\n", lines)
            .replace("<!", "< !")
            .replaceAll("@(?=all|here|channel|everyone)", "@ ");
    return EventJson.text(incident.fields().with("unit", unit.name()).with("text", text), times);
  }
}
