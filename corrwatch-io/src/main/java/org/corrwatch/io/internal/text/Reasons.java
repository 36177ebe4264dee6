package org.corrwatch.io.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Why a file could not be used, in words: the JDK gives the commonest causes as a type alone. */
public final class Reasons {
  private Reasons() {}

  /** Returns the cause of a failure, without the name of the file. */
  public static String of(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    if ("Broken pipe".equals(reason)) {
      return "the pipe was closed by its reader";
    }
    return Objects.requireNonNullElse(reason, failure.getClass().getSimpleName());
  }
}
