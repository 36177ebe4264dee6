package org.corrwatch.internal.monitor;

/**
 * What one batch adds up to.
 *
 * @param extreme the most extreme variable
 * @param statistic the evidence of a change, on the log scale and never below 0
 */
public record Evidence(Extreme extreme, double statistic) {}
