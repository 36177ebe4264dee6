package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable's level has parted from what its partners imply.
 *
 * @param departure its number, from 1
 * @param row the row that gave it
 * @param time that row's time
 * @param onsetRow the estimated first row of the departure
 * @param onsetTime that row's time
 * @param variables those involved, most to blame first
 * @param observed the first variable's level, in its own units
 * @param expected the level that its partners imply
 * @param partners those partners, the weightiest first
 */
public record Departure(
    int departure,
    long row,
    @Nullable Instant time,
    long onsetRow,
    @Nullable Instant onsetTime,
    List<String> variables,
    double observed,
    double expected,
    List<String> partners)
    implements Finding {}
