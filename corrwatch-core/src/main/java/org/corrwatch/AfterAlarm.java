package org.corrwatch;

/** What a detector does once it has alarmed. */
public enum AfterAlarm {
  /** Sets the blamed variables aside until they recover or are relearned, and watches the rest. */
  HOLD,
  /** Forgets every earlier row and keeps the baseline. */
  RESTART,
  /** Ignores all further rows. */
  STOP
}
