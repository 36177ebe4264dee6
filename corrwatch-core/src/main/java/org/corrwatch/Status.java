package org.corrwatch;

import java.util.List;

/**
 * What a {@link Detector} holds, has been told, and has learned to pass over.
 *
 * @param incidents the latest news of each incident that is open or accepted
 * @param marks what users have said of incidents; {@link Detector#unmark} takes one back
 * @param pauses those that have not ended; {@link Detector#unpause} takes one back
 * @param learned routines and habits; to mark one's incident as a {@link Verdict#FAULT} takes it
 *     back, as it does for an accepted incident
 */
public record Status(
    List<Incident> incidents, List<Mark> marks, List<Paused> pauses, List<Learned> learned) {

  /**
   * A user's word on an incident.
   *
   * @param incident its latest news
   * @param verdict what it was
   */
  public record Mark(Incident incident, Verdict verdict) {}

  /**
   * A pause, with its number.
   *
   * @param number from 1
   * @param pause its variables and its span
   */
  public record Paused(int number, Pause pause) {}

  /**
   * Something that keeps coming, and is no longer reported.
   *
   * @param incident the last incident that reported it, or 0 for a mode, which is learned for good
   * @param message a sentence for people
   */
  public record Learned(int incident, String message) {}
}
