package org.corrwatch.io.internal.cells;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a format is told instead of guessing it.
 *
 * @param separator what separates cells in text
 * @param encoding the character set of text that has no mark
 * @param sheet a sheet's name or number
 * @param skipLines how many lines or sheet rows to ignore at the top
 * @param growing whether a last line with no line end is left unread
 * @param threads how many threads may parse, the caller among them
 */
public record FormatHints(
    @Nullable Character separator,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int skipLines,
    boolean growing,
    int threads) {}
