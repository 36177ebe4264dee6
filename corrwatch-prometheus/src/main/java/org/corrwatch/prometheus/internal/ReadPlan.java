package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What to read from a server.
 *
 * @param queries the expressions, whose series are the variables
 * @param step the time between rows, whose times are its multiples since the epoch
 * @param since where to begin, counted back from the end; null for just enough to train
 * @param until where to end, counted back from now; null to follow for ever
 * @param delay how long a step is left alone so that its samples can arrive
 * @param retryFor how long an outage is waited out; null to choose by circumstance
 */
public record ReadPlan(
    List<Query> queries,
    Duration step,
    @Nullable TimeOrSpan since,
    @Nullable TimeOrSpan until,
    Duration delay,
    @Nullable Duration retryFor) {

  /** Returns two steps, which covers a scrape's time-out, kept from 5 seconds to a minute. */
  public static Duration usualDelay(Duration step) {
    return Duration.ofMillis(Math.max(5_000, Math.min(60_000, 2 * step.toMillis())));
  }

  /** Returns the time of the last step that is neither after {@code now} nor after the end. */
  long latestStep(long now) {
    long time = until == null ? now : Math.max(0, Math.min(now, until.resolve(now)));
    return time - time % step.toMillis();
  }

  /** Returns the queries as they were given, cut to fit a message. */
  public String describeQueries() {
    String all = queries.stream().map(Query::toString).collect(Collectors.joining(", "));
    return all.replaceAll("\\s+", " ").replaceFirst("(.{200}).+", "$1...");
  }

  /**
   * Returns what decides the meaning of a row, in a spelling that state files keep. The address is
   * no part of it, as servers move.
   */
  public String identity() {
    return queries.stream()
        .map(query -> " --query " + query.identity())
        .sorted()
        .collect(Collectors.joining("", "--step " + Durations.format(step), ""));
  }

  /** Returns this plan, with the series named as in the state that has this {@link #identity}. */
  public ReadPlan continuing(String identity) {
    List<Query> plain =
        queries.stream()
            .map(query -> new Query(query.name(), query.expression(), false, query.by()))
            .toList();
    ReadPlan former = new ReadPlan(plain, step, since, until, delay, retryFor);
    return former.identity().equals(identity) ? former : this;
  }

  /** Returns this plan with each series named by its {@code Units} unit, a label's value. */
  public ReadPlan by(String label) {
    List<Query> split =
        queries.stream()
            .map(query -> new Query(query.name(), query.expression(), query.renames(), label))
            .toList();
    return new ReadPlan(split, step, since, until, delay, retryFor);
  }

  /** Returns the step in an {@link #identity}, or null if the text is not one. */
  public static @Nullable Duration stepOf(String identity) {
    String[] words = identity.split(" ", 3);
    return words.length == 3 && words[0].equals("--step") ? Durations.parse(words[1]) : null;
  }
}
