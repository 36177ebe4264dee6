package org.corrwatch.internal.band;

import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.internal.monitor.Link;
import org.jspecify.annotations.Nullable;

/**
 * A change that a scan has just seen.
 *
 * @param batches how many of the scan's latest batches came after its onset
 * @param variables columns, most to blame first
 * @param links the pairs that changed most
 * @param bands what was normal for each of them
 * @param overall how all pairs changed, if it is broad
 * @param sudden whether it is a surge
 * @param hold what keeps it from being seen again; not yet applied
 */
record SeenChange(
    int batches,
    double statistic,
    List<Integer> variables,
    List<Link> links,
    List<double[]> bands,
    Event.@Nullable Overall overall,
    boolean sudden,
    HeldChange hold) {}
