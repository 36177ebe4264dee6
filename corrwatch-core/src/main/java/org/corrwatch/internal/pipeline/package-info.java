/** The stages in their order, and the kinds of evidence that some settings call for. */
@NullMarked
package org.corrwatch.internal.pipeline;

import org.jspecify.annotations.NullMarked;
