/**
 * The paper's rules as evidence: on raw rows of independent variables, beside the scan of such
 * variables, and on the followed pairs of a learned baseline.
 */
@NullMarked
package org.corrwatch.internal.paper;

import org.jspecify.annotations.NullMarked;
