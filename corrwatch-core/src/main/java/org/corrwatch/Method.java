package org.corrwatch;

/** How evidence of a change is gathered. */
public enum Method {
  /** The most deviant pair and the sum of squared deviations, over nested windows of batches. */
  SCAN,
  /** Lorden's generalised likelihood ratio rule on each batch's coherence: the paper's rule. */
  GLR,
  /** Page's CUSUM on each batch's coherence, for an expected J. */
  CUSUM,
  /** The Shiryaev-Roberts rule on each batch's coherence, for an expected J. */
  SR
}
