package org.corrwatch;

import java.io.IOException;

/** A saved baseline or state is damaged, of an unknown version, or made for other settings. */
public final class StoredDataException extends IOException {
  /** Makes one whose message says what is wrong, without naming any file. */
  public StoredDataException(String message) {
    super(message);
  }
}
