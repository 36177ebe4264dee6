/**
 * The maximal kNN coherence of a batch, its hubs and their law. By the paper's numbers:
 *
 * <ul>
 *   <li>The statistic V, (5) and (13): {@link org.corrwatch.coherence.CoherenceSearch}.
 *   <li>The correlation graph and its hubs, (6): {@link org.corrwatch.coherence.CorrelationGraph}
 *       and {@link org.corrwatch.coherence.Hubs}.
 *   <li>Theorem III.1, the law of V, (7) to (12) and (14), and the estimate of J, (29): {@link
 *       org.corrwatch.coherence.CoherenceLaw}; corrected for few variables and many partners,
 *       {@link org.corrwatch.coherence.NullLaw}; for other than Gaussian variables, {@link
 *       org.corrwatch.coherence.NormalScores}.
 *   <li>Elliptical matrices, (1), and sparse dispersion are in {@code org.corrwatch.simulation}.
 * </ul>
 */
@NullMarked
package org.corrwatch.coherence;

import org.jspecify.annotations.NullMarked;
