package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.util.ArrayDeque;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Delimited or aligned text. */
final class TextRows implements CellRows, PlainRows {

  private static final int QUOTED_LINES = 200;

  private record Line(long number, String text, boolean unterminated) {}

  private final ByteFeed feed;
  private final Encodings encodings;
  private final LineBlocks blocks;
  private final ReadLog log;
  private final boolean growing;
  private final ArrayDeque<Line> sniffed = new ArrayDeque<>();
  private final char separator;
  private @Nullable PlainParser parser;
  private LineBlock block = new LineBlock(0);
  private int position;
  private int plainRow;
  private boolean afterReturn;
  private long lines;

  TextRows(ByteFeed feed, Encodings encodings, FormatHints hints, ReadLog log) throws IOException {
    this.feed = feed;
    this.encodings = encodings;
    this.blocks = new LineBlocks(feed, hints.threads(), log);
    this.log = log;
    this.growing = hints.growing();
    Line first = readLine();
    while (first != null && first.number <= hints.skipLines()) {
      log.skip("lines skipped as asked", 1);
      first = readLine();
    }
    Character declared = first == null ? null : declared(first.text);
    if (first != null && declared == null) {
      sniffed.add(first);
    }
    log.skip("title lines", declared == null ? 0 : 1);
    separator =
        hints.separator() != null ? hints.separator() : declared != null ? declared : sniff();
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
    for (Line line = sniffed.peek(); line != null; ) {
      vote.add(line.text);
      line = vote.isSettled() || (vote.hasData() && isStalled()) ? null : readLine();
      if (line != null) {
        sniffed.add(line);
      }
    }
    return vote.winner();
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    Line line = nextLine();
    if (line == null) {
      return null;
    }
    if (separator != ' '
        && line.text.indexOf(Quotes.MARK) >= 0
        && Quotes.endsWithin(line.text, separator, false)) {
      line = joinQuoted(line);
    }
    CellRow row = new TextRow(line.number, line.text, separator, line.unterminated);
    if (row.size() > Limits.CELLS) {
      throw log.refuse(
          "line "
              + line.number
              + " has more than 2,000,000 cells, which is the limit."
              + " Check that this is a table with line ends.");
    }
    return row;
  }

  /** Takes the lines up to the closing quote. A quote that never closes is no quote. */
  private Line joinQuoted(Line first) throws IOException {
    ArrayDeque<Line> taken = new ArrayDeque<>();
    StringBuilder text = new StringBuilder(first.text);
    while (taken.size() < QUOTED_LINES
        && text.length() < first.text.length() + Limits.heap() / 64) {
      Line line = nextLine();
      if (line == null) {
        break;
      }
      taken.push(line);
      text.append('\n').append(line.text);
      if (!Quotes.endsWithin(line.text, separator, true)) {
        return new Line(first.number, text.toString(), line.unterminated);
      }
    }
    for (Line line : taken) {
      sniffed.push(line);
    }
    return new Line(first.number, first.text, first.unterminated);
  }

  private @Nullable Line nextLine() throws IOException {
    return sniffed.isEmpty() ? readLine() : sniffed.poll();
  }

  private @Nullable Line readLine() throws IOException {
    if (!toNextLine()) {
      return null;
    }
    int start = position;
    int end = block.lineEnd(start);
    boolean unterminated = end == block.length;
    pass(end);
    if (unterminated && growing) {
      log.cutOff(lines);
      return null;
    }
    return new Line(lines, encodings.decode(block.bytes, start, end, block.length), unterminated);
  }

  /** Moves to the start of a line, waiting for it if need be, and returns whether there is one. */
  private boolean toNextLine() throws IOException {
    while (true) {
      if (position >= block.length) {
        LineBlock next = blocks.next(block, parser);
        block = next == null ? new LineBlock(0) : next;
        position = 0;
        plainRow = 0;
        if (next == null) {
          return false;
        }
      }
      boolean secondHalf = afterReturn && block.bytes[position] == '\n';
      afterReturn = false;
      if (!secondHalf) {
        return true;
      }
      position++;
    }
  }

  private void pass(int end) {
    lines++;
    position = end + 1;
    afterReturn = end < block.length && block.bytes[end] == '\r';
    if (afterReturn && position < block.length && block.bytes[position] == '\n') {
      afterReturn = false;
      position++;
    }
  }

  @Override
  public @Nullable PlainRows plain(PlainPlan plan) {
    boolean distinct =
        plan.decimal() != separator && SeparatorVote.SEPARATORS.indexOf(separator) >= 0;
    parser = distinct ? new PlainParser(plan, separator) : null;
    return distinct ? this : null;
  }

  @Override
  public boolean take(double[] values) throws IOException {
    PlainParser plain = parser;
    if (plain == null || !sniffed.isEmpty() || !toNextLine()) {
      return false;
    }
    if (block.parser != plain) {
      plain.parse(block, position);
      plainRow = 0;
    }
    while (plainRow < block.plain && block.starts[plainRow] < position) {
      plainRow++;
    }
    if (plainRow == block.plain || block.starts[plainRow] != position) {
      return false;
    }
    System.arraycopy(block.values, plainRow * plain.variables, values, 0, plain.variables);
    pass(block.ends[plainRow]);
    return true;
  }

  @Override
  public @Nullable Stamp stamp() {
    return block.stamps[plainRow];
  }

  @Override
  public CellRow row() {
    String text =
        encodings.decode(block.bytes, block.starts[plainRow], block.ends[plainRow], block.length);
    return new TextRow(lines, text, separator, false);
  }

  @Override
  public boolean isPaused() throws IOException {
    return sniffed.isEmpty() && isStalled();
  }

  private boolean isStalled() throws IOException {
    return position >= block.length && !blocks.hasAhead() && feed.isPaused();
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
    return feed.progress();
  }

  @Override
  public void close() throws IOException {
    blocks.close();
  }
}
