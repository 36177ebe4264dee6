package org.corrwatch.cli;

import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn what a run found into its exit status. */
final class ExitStatus implements RunListener {
  @Option(
      names = "--fail-on-incident",
      paramLabel = "low|high",
      description =
          "Exit with status 3 if an incident of at least this severity began or got worse in this run.")
  Incident.@Nullable Severity onIncident;

  @Option(names = "--fail-on-alarm", description = "The same for any alarm.")
  boolean onAlarm;

  @Option(names = "--fail-on-departure", description = "The same for any departure.")
  boolean onDeparture;

  private boolean fails;

  @Override
  public void row(Unit unit, List<Event> events) {
    for (Event event : events) {
      fails |=
          (onAlarm && event instanceof Event.Alarm)
              || (onDeparture && event instanceof Departure)
              || (onIncident != null
                  && event instanceof Incident incident
                  && isBadNews(incident)
                  && incident.severity().compareTo(onIncident) >= 0);
    }
  }

  static boolean isBadNews(Incident incident) {
    return incident.status() == Incident.Status.OPEN || incident.status() == Incident.Status.WORSE;
  }

  boolean fails() {
    return fails;
  }
}
