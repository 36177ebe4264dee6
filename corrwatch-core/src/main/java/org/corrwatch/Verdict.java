package org.corrwatch;

/** What a user says that an {@link Incident} was. See {@link Detector#mark}. */
public enum Verdict {
  /** It is over, and its like is not reported again. */
  NORMAL,
  /** It stays open until it is mended, and neither it nor its like is ever learned. */
  FAULT
}
