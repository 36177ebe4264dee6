package org.corrwatch;

/**
 * Anything that {@link Detector#observe} reports: an {@link Event}, an {@link AlarmDetail}, a
 * {@link Departure} or a {@link Return}. Later releases may add kinds, so pass over those that you
 * do not know.
 */
public interface Finding {}
