/**
 * What a whole table holds: its times, the trouble of each variable, and the options that suit it.
 */
@NullMarked
package org.corrwatch.cli.internal.survey;

import org.jspecify.annotations.NullMarked;
