/** Batches in, evidence out: one monitor a method, all in terms of column numbers. */
@NullMarked
package org.corrwatch.internal.monitor;

import org.jspecify.annotations.NullMarked;
