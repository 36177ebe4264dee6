package org.corrwatch.io;

import java.io.IOException;

/** Input that cannot be used. The message names the place, the cause and the remedy. */
public final class InputException extends IOException {
  /** Makes one from a message that is complete enough to show alone. */
  public InputException(String message) {
    super(message);
  }

  /** Makes one from a message that is complete enough to show alone, and its cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
