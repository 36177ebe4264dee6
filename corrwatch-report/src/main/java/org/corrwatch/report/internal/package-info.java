/** The report: one self-contained HTML page about a run, gathered in a single pass. */
@NullMarked
package org.corrwatch.report.internal;

import org.jspecify.annotations.NullMarked;
