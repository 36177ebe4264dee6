package org.corrwatch;

/**
 * The end of a {@link Finding}: an {@link Event.Clear}, an {@link Event.Relearn}, a {@link Return}
 * or an {@link Excursion.End}.
 */
public interface Ending extends Event {
  /** Returns the {@linkplain Event#type type} of its finding. */
  String findingType();

  /** Returns the number of its finding. */
  int number();

  /**
   * Returns true if what was found has lasted and now counts as normal, and false if it is over.
   */
  boolean accepted();
}
