/** The report: one self-contained HTML page about a run, gathered in a single pass. */
@NullMarked
package org.corrwatch.io.internal.report;

import org.jspecify.annotations.NullMarked;
