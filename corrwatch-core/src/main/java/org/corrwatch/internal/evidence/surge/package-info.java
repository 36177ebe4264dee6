/** Alarms from a few rows in which all prices move as one. */
@NullMarked
package org.corrwatch.internal.evidence.surge;

import org.jspecify.annotations.NullMarked;
