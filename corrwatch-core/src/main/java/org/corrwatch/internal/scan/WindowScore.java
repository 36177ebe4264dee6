package org.corrwatch.internal.scan;

/**
 * One pair over one window.
 *
 * @param score r² when the variables are taken to be independent, else its deviation from the norm
 * @param trust from 0, when a variable was missing or stuck throughout, to 1
 */
record WindowScore(int a, int b, int batches, PairMoments norm, float score, float trust) {}
