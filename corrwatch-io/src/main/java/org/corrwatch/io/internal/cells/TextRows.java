package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delimited or aligned text. */
final class TextRows implements CellRows {

  private static final int QUOTED_LINES = 200;

  private final Lines lines;
  private final ReadLog log;
  private final char separator;

  TextRows(Lines lines, ReadOptions options, ReadLog log) throws IOException {
    this.lines = lines;
    this.log = log;
    Lines.Line first = lines.read();
    while (first != null && first.number() <= options.skipLines) {
      log.skip("lines skipped as asked", 1);
      first = lines.read();
    }
    Character declared = first == null ? null : declared(first.text());
    if (first != null && declared == null) {
      lines.returned.add(first);
    }
    log.skip("title lines", declared == null ? 0 : 1);
    separator =
        options.separator != null ? options.separator : declared != null ? declared : sniff();
  }

  /** Reads the line {@code sep=;} by which a file tells Excel its separator. */
  private static @Nullable Character declared(String line) {
    String bare = line.length() > 12 ? "" : line.replace("\"", "");
    boolean declares = bare.length() >= 5 && bare.regionMatches(true, 0, "sep=", 0, 4);
    return declares && SeparatorVote.SEPARATORS.indexOf(bare.charAt(4)) >= 0
        ? bare.charAt(4)
        : null;
  }

  private char sniff() throws IOException {
    SeparatorVote vote = new SeparatorVote();
    for (Lines.Line line = lines.returned.peek(); line != null; ) {
      vote.add(line.text());
      line = vote.isSettled() || (vote.hasData() && lines.isStalled()) ? null : lines.read();
      if (line != null) {
        lines.returned.add(line);
      }
    }
    return vote.winner();
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    Lines.Line line = lines.next();
    if (line == null) {
      return null;
    }
    if (separator != ' '
        && line.text().indexOf(Quotes.MARK) >= 0
        && Quotes.endsWithin(line.text(), separator, false)) {
      line = joinQuoted(line);
    }
    CellRow row = new TextRow(line.number(), line.text(), separator, line.unterminated());
    if (row.size() > Limits.CELLS) {
      throw log.refuse(
          "line %s has more than 2,000,000 cells, which is the limit. Check that this is a "
              + "table with line ends.",
          line.number());
    }
    return row;
  }

  /** Takes the lines up to the closing quote. A quote that never closes is no quote. */
  private Lines.Line joinQuoted(Lines.Line first) throws IOException {
    ArrayDeque<Lines.Line> taken = new ArrayDeque<>();
    StringBuilder text = new StringBuilder(first.text());
    while (taken.size() < QUOTED_LINES
        && text.length() < first.text().length() + Limits.heap() / 64) {
      Lines.Line line = lines.next();
      if (line == null) {
        break;
      }
      taken.push(line);
      text.append('\n').append(line.text());
      if (!Quotes.endsWithin(line.text(), separator, true)) {
        return new Lines.Line(first.number(), text.toString(), line.unterminated());
      }
    }
    for (Lines.Line line : taken) {
      lines.returned.push(line);
    }
    return new Lines.Line(first.number(), first.text(), first.unterminated());
  }

  @Override
  public @Nullable PlainRows plain(PlainPlan plan) {
    boolean distinct =
        plan.decimal() != separator && SeparatorVote.SEPARATORS.indexOf(separator) >= 0;
    return distinct ? lines.plain(plan, separator, List.of()) : null;
  }

  @Override
  public boolean isPaused() throws IOException {
    return lines.returned.isEmpty() && lines.isStalled();
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public String format() {
    return switch (separator) {
      case ' ' -> "text aligned with spaces";
      case '\t' -> "text separated by tabs";
      default -> "text separated by '" + separator + "'";
    };
  }

  @Override
  public double progress() {
    return lines.feed.progress();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
