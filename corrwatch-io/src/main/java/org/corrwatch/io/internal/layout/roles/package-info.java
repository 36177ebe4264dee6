/** Step 4: the role of each column, from its values as far as they can be read ahead. */
@NullMarked
package org.corrwatch.io.internal.layout.roles;

import org.jspecify.annotations.NullMarked;
