package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Decodes lines: as their mark or the user says, else as UTF-8, else in a guessed code page. */
final class Encodings {
  /**
   * Names in other scripts are runs of high bytes; Western accents and degree signs stand alone.
   */
  private static final int FOREIGN_RUN = 3;

  private static final char REPLACEMENT = 0xFFFD;

  private final ReadLog log;
  private final @Nullable Charset known;
  private @Nullable Charset guessed;

  /** Takes a byte-order mark off the feed, and turns a wide encoding into UTF-8. */
  Encodings(ByteFeed feed, @Nullable Charset given, ReadLog log) throws IOException {
    this.log = log;
    String head = feed.head();
    Charset wide = wide(head, given);
    if (wide != null) {
      feed.decodeWith(new Utf8Transcoder(feed.detach(), wide));
      head = feed.head();
    }
    boolean marked = head.startsWith("\357\273\277");
    feed.drop(marked ? 3 : 0);
    known = wide != null || marked ? StandardCharsets.UTF_8 : given;
    log.describe(
        "encoding", (wide != null ? wide : known != null ? known : StandardCharsets.UTF_8).name());
  }

  private static @Nullable Charset wide(String head, @Nullable Charset given) {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName(head.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return head.charAt(0) == 0xff ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    boolean isWide =
        given != null && (given.name().contains("UTF-16") || given.name().contains("UTF-32"));
    return isWide ? given : null;
  }

  /** Decodes one line; the bytes after it, up to {@code limit}, help to guess a code page. */
  String decode(byte[] bytes, int from, int to, int limit) {
    String text =
        new String(bytes, from, to - from, known == null ? StandardCharsets.UTF_8 : known);
    if (known != null || text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    if (guessed == null) {
      if (decodes(StandardCharsets.UTF_8, bytes, from, to)) {
        return text;
      }
      guessed = guess(bytes, from, to, Math.max(to, Math.min(limit, from + (1 << 16))));
      log.describe("encoding", guessed.name());
      log.notice(
          "The text is not UTF-8, and was read as "
              + guessed.name()
              + ". If names look wrong, set --encoding.");
    }
    return new String(bytes, from, to - from, guessed);
  }

  private static Charset guess(byte[] bytes, int from, int to, int limit) {
    int longest = 0;
    for (int i = from, run = 0; i < limit; i++) {
      run = bytes[i] < 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes, from, limit - from);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    boolean credible =
        longest >= FOREIGN_RUN
            && name != null
            && !name.startsWith("UTF")
            && Charset.isSupported(name)
            && decodes(Charset.forName(name), bytes, from, to);
    return Charset.forName(credible ? name : "windows-1252");
  }

  private static boolean decodes(Charset charset, byte[] bytes, int from, int to) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
