package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.corrwatch.io.internal.reply.CounterRate;
import org.corrwatch.io.internal.reply.RangeReply;
import org.corrwatch.io.internal.reply.Series;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** A saved reply of Prometheus, in long form. Counters become rates, as in a live one. */
final class ReplyRows implements CellRows {
  private final List<Series> series;
  private int current;
  private int sample;
  private long given;
  private long lastMillis;
  private String name = "";
  private @Nullable CounterRate rate;

  ReplyRows(ByteFeed feed, ReadLog log) throws IOException {
    RangeReply reply;
    try {
      reply = RangeReply.parse(feed);
    } catch (JsonProcessingException e) {
      throw log.damaged("Prometheus reply", e);
    }
    if (!reply.status().equals("success")) {
      throw log.refuse(
          "Prometheus replied with the error "
              + CellRow.quote(reply.error())
              + ". Mend the query.");
    }
    if (reply.doubt().isPresent()) {
      throw log.refuse(
          "this Prometheus reply may be partial ("
              + CellRow.quote(reply.doubt().get())
              + "), so that series are absent and sums too low. Save it again when all stores answer.");
    }
    if (reply.series().isEmpty()) {
      throw log.refuse(
          "this Prometheus reply holds no samples over time. Save the reply of /api/v1/query_range"
              + " to a query that matches at least 2 series.");
    }
    for (String warning : reply.warnings()) {
      log.notice("Prometheus warned: " + CellRow.quote(warning));
    }
    if (reply.histograms() > 0) {
      log.notice(
          "Native histograms in "
              + reply.histograms()
              + " series are left out; query histogram_sum or histogram_quantile of them.");
    }
    series = reply.series();
    series.stream()
        .filter(Series::isCounter)
        .findFirst()
        .map(CounterRate::notice)
        .ifPresent(log::notice);
  }

  @Override
  public @Nullable CellRow next() {
    if (current == series.size()) {
      return null;
    }
    Series one = series.get(current);
    if (sample == 0) {
      name = one.name();
      rate = one.isCounter() ? new CounterRate() : null;
    }
    double value = one.value(sample);
    if (rate != null && Double.isFinite(value)) {
      value = rate.next(value, (one.millis(sample) - lastMillis) / 1000.0);
      lastMillis = one.millis(sample);
    }
    Stamp time = new Stamp(Instant.ofEpochMilli(one.millis(sample)), ZoneOffset.UTC, true);
    CellRow row = CellRow.of(++given, new Object[] {name, time, value});
    if (++sample == one.size()) {
      sample = 0;
      current++;
    }
    return row;
  }

  @Override
  public List<String> names() {
    return List.of("series", "time", "value");
  }

  @Override
  public String format() {
    return "Prometheus query_range reply";
  }

  @Override
  public double progress() {
    return (double) current / series.size();
  }

  @Override
  public void close() {
    // The reply was read to its end, and closed, at once.
  }
}
