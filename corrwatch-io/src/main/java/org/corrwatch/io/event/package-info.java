/** Events as text, JSON Lines and CSV. */
@NullMarked
package org.corrwatch.io.event;

import org.jspecify.annotations.NullMarked;
