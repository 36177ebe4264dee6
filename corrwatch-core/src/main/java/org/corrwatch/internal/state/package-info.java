/**
 * What a detector has learned, as named fields in named sections, and its stored form. A saved
 * detector's sections are {@code intake} (columns and latest rows), {@code schooling} (the
 * training, while it lasts), {@code evidence} (what was learned) and {@code episodes} (findings,
 * incidents and marks).
 *
 * <p>Each class saves and loads its state in one {@code keep(Section)} method. A reader passes over
 * unknown names, and a missing field keeps its initial value, so a new field needs no new version.
 * A field whose meaning or type changes needs a new name, and the old one must still be read.
 * {@code released} turns versions 1 and 2 into sections.
 *
 * <p>Every version has files among the test resources, which are never written again. {@code
 * StoredSample}, {@code StoredStateTest} and {@code StoredSavepoints} write those of a new version.
 */
@NullMarked
package org.corrwatch.internal.state;

import org.jspecify.annotations.NullMarked;
