package org.corrwatch.internal.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.corrwatch.StoredDataException;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.SectionLayout;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.corrwatch.internal.state.released.OldBaseline;
import org.corrwatch.internal.state.released.OldDetector;

/** The documents that hold a {@link Section}: a magic word, then a version and the section. */
public enum StoredForm {
  DETECTOR("CWDETECT", "state", OldDetector::read),
  BASELINE("CWBASELN", "baseline", OldBaseline::read);

  private static final int VERSION = 3;

  /** Makes something of a stored section. */
  @FunctionalInterface
  public interface Loader<T> {
    T load(Section section) throws StoredDataException;
  }

  private final String magic;
  private final String what;

  /** Reads versions 1 and 2. */
  @SuppressWarnings("ImmutableEnumChecker") // a static method
  private final StoredInput.Body<Section> released;

  StoredForm(String magic, String what, StoredInput.Body<Section> released) {
    this.released = released;
    this.magic = magic;
    this.what = what;
  }

  /** Writes a document, leaves the stream open, and returns the document's checksum. */
  public int write(OutputStream target, Section section) throws IOException {
    StoredOutput out = StoredOutput.open(target, magic, VERSION);
    SectionLayout.write(out, section);
    return out.finish();
  }

  /** Returns the checksum that a section's document would have. */
  public int checksum(Section section) {
    try {
      return write(OutputStream.nullOutputStream(), section);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a document of any version, and not a byte past it.
   *
   * @throws StoredDataException if it is damaged, or the loader fails on it in any way
   */
  public <T> T read(InputStream source, Loader<T> loader) throws IOException {
    try {
      Section section =
          StoredInput.read(
              source,
              magic,
              what,
              VERSION,
              StoredDataException::new,
              in -> in.version() < VERSION ? released.read(in) : SectionLayout.read(in));
      return loader.load(section.toLoad());
    } catch (RuntimeException e) {
      StoredDataException refusal =
          new StoredDataException("it is damaged: its parts do not fit together");
      refusal.initCause(e);
      throw refusal;
    }
  }
}
