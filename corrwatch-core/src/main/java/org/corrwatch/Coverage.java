package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can be seen of one variable.
 *
 * @param row the latest row
 * @param time that row's time
 * @param variable its name
 * @param partners the variables that it is held against, the weightiest first
 * @param smallestStep the smallest step that would be reported, in its own units; null if it is not
 *     watched
 * @param reason why it is not watched, or null if it is
 */
public record Coverage(
    long row,
    @Nullable Instant time,
    String variable,
    List<String> partners,
    @Nullable Double smallestStep,
    @Nullable String reason)
    implements Event {}
