package org.corrwatch.io.internal.cells;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** The lines of a text, as strings or, where a {@link PlainParser} can read them, as numbers. */
final class Lines implements PlainRows, Closeable {
  /** A crash leaves a run of NULs where the last lines were, and the next line follows it. */
  private static final String NULS = "\0".repeat(8);

  record Line(long number, String text, boolean unterminated) {}

  /** The lines that were looked at and put back. */
  final ArrayDeque<Line> returned = new ArrayDeque<>();

  final ByteFeed feed;
  private final Charset charset;
  private final LineBlocks blocks;
  private final ReadLog log;
  private final boolean growing;
  private @Nullable PlainParser parser;
  private LineBlock block = new LineBlock(0);
  private int position;
  private int plainRow;
  private boolean afterReturn;
  private boolean undecodable;
  private long count;

  Lines(ByteFeed feed, Charset charset, ReadOptions options, ReadLog log) {
    this.feed = feed;
    this.charset = charset;
    this.blocks = new LineBlocks(feed, options.workers.threads(), log);
    this.log = log;
    this.growing = options.growing;
  }

  @Nullable Line next() throws IOException {
    return returned.isEmpty() ? read() : returned.poll();
  }

  /** Returns the line after those that were put back. */
  @Nullable Line read() throws IOException {
    if (!toNextLine()) {
      return null;
    }
    int start = position;
    int end = block.lineEnd(start);
    boolean unterminated = end == block.length;
    pass(end);
    if (unterminated && growing) {
      log.cutOff(count);
      return null;
    }
    String text = new String(block.bytes, start, end - start, charset);
    if (!undecodable && text.indexOf(PlainParser.UNDECODABLE) >= 0) {
      undecodable = true;
      log.notice("Line %d is not %s, so names may be garbled. Set --encoding.", count, charset);
    }
    return new Line(count, text.contains(NULS) ? afterCrash(text) : text, unterminated);
  }

  /** NULs before a separator only pad a cell. */
  private String afterCrash(String text) {
    String rest = text.substring(text.lastIndexOf(NULS) + NULS.length());
    if (rest.isEmpty() || SeparatorVote.SEPARATORS.indexOf(rest.charAt(0)) >= 0) {
      return text;
    }
    log.skip("runs of NUL bytes", 1);
    log.notice(
        "Line %d has a run of NUL bytes, as a crash leaves, and is read from after it.", count);
    return rest;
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
    count++;
    position = end + 1;
    afterReturn = end < block.length && block.bytes[end] == '\r';
    if (afterReturn && position < block.length && block.bytes[position] == '\n') {
      afterReturn = false;
      position++;
    }
  }

  /** Reads plain lines from now on; {@code keys} are those of JSON objects, or none. */
  PlainRows plain(PlainPlan plan, char separator, List<String> keys) {
    parser = new PlainParser(plan, separator, keys, charset);
    return this;
  }

  @Override
  public boolean take(double[] values) throws IOException {
    PlainParser plain = parser;
    if (plain == null || !returned.isEmpty() || !toNextLine()) {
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
  public String text(int column) {
    return Objects.requireNonNull(parser).text(block, plainRow, column);
  }

  @Override
  public long line() {
    return count;
  }

  /** Returns whether {@link #read} would have to wait. */
  boolean isStalled() throws IOException {
    return position >= block.length && !blocks.hasAhead() && feed.isPaused();
  }

  @Override
  public void close() throws IOException {
    blocks.close();
  }
}
