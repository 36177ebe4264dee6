/** What a detector has learned, as named fields in named sections, and its stored form. */
@NullMarked
package org.corrwatch.internal.state;

import org.jspecify.annotations.NullMarked;
