package org.corrwatch.io.internal.cells;

import java.nio.charset.Charset;
import org.corrwatch.concurrent.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a format is told instead of guessing it.
 *
 * @param separator what separates cells in text
 * @param encoding the character set of text
 * @param sheet a sheet's name or number
 * @param skipLines how many lines or sheet rows to ignore at the top
 * @param growing whether a last line with no line end is left unread
 * @param workers the threads that may parse
 */
public record FormatHints(
    @Nullable Character separator,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int skipLines,
    boolean growing,
    Workers workers) {}
