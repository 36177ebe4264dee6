/**
 * Stopping rules for one-parameter exponential families, and their theory. By the paper's numbers:
 *
 * <ul>
 *   <li>The minimax problem, (2) to (4), (15) and (16): {@link
 *       org.corrwatch.sequential.StoppingRule} and {@link org.corrwatch.sequential.RunLength}.
 *   <li>Lorden's rule, (17), (20) and (30), and its window-limited form: {@link
 *       org.corrwatch.sequential.Glr}. Its threshold is simulated for targets below 100, and above
 *       comes from an asymptotic formula with two fitted terms, which the tests check up to 1e9 by
 *       importance sampling.
 *   <li>{@link org.corrwatch.sequential.Cusum} and {@link
 *       org.corrwatch.sequential.ShiryaevRoberts}, whose thresholds solve their run-length
 *       equation.
 *   <li>Exponential families, (19), I(θ), and Lemma 1, (26) to (28): {@link
 *       org.corrwatch.sequential.ExponentialFamily}.
 *   <li>Theorems IV.1 to IV.3, Assumptions 1 to 4, (18), κ in (21) to (23), C_ε in (24) and (25),
 *       (31) and (32): {@link org.corrwatch.sequential.GlrBounds}.
 *   <li>The fixed-sample test of J: {@link org.corrwatch.sequential.RateEstimate}.
 *   <li>The one-sided GLR test, (33), and the probability ratio test, (35): {@link
 *       org.corrwatch.sequential.SequentialTest}.
 * </ul>
 */
@NullMarked
package org.corrwatch.sequential;

import org.jspecify.annotations.NullMarked;
