/** Records as named values, and named values as bytes. */
@NullMarked
package org.corrwatch.internal.fields;

import org.jspecify.annotations.NullMarked;
