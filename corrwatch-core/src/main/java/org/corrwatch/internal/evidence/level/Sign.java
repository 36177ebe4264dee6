package org.corrwatch.internal.evidence.level;

/**
 * A variable that carries a view's score over its limit.
 *
 * @param variable its number
 * @param view the view
 * @param excess the score, or in a view that is not joint the variable's own, over the limit
 */
record Sign(int variable, View view, double excess) {}
