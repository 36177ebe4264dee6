/** The third stage: ways of seeing that something has changed, behind one interface. */
@NullMarked
package org.corrwatch.internal.evidence;

import org.jspecify.annotations.NullMarked;
