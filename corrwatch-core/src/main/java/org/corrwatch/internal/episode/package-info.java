/** The fourth stage: the life of a finding, routines, incidents and marks. */
@NullMarked
package org.corrwatch.internal.episode;

import org.jspecify.annotations.NullMarked;
