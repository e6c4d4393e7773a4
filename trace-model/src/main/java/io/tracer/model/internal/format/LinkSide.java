package io.tracer.model.internal.format;

import org.jspecify.annotations.Nullable;

/** What an {@code LK} line says about a request or message between two processes. */
public enum LinkSide {
  /** The thread's innermost call is a step that sends to this party. */
  TO("to"),
  /** That step has sent something which its receiver knows by this key. */
  SENT("sent"),
  /** It is over. */
  END("end"),
  /** The thread's next request is known by these keys, joined by {@code ;}. */
  REQUEST("request"),
  /** Its next message is known by this key. */
  MESSAGE("message");

  /** Begins a key with the client's address and port, the server's, and the request's number. */
  public static final String CONNECTION_KEY = "tcp ";

  /** Begins a key with the ids in a {@code traceparent}. */
  public static final String HEADER_KEY = "w3c ";

  /** How a trace spells it. */
  public final String word;

  LinkSide(String word) {
    this.word = word;
  }

  /** Returns null for a word of a later release. */
  public static @Nullable LinkSide of(String word) {
    for (LinkSide side : values()) {
      if (side.word.equals(word)) {
        return side;
      }
    }
    return null;
  }
}
