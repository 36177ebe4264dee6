/** The first stage: columns, times, batches and the latest rows. */
@NullMarked
package org.corrwatch.internal.intake;

import org.jspecify.annotations.NullMarked;
