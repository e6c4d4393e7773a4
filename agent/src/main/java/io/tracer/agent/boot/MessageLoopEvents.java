package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * What own code does with messages, which no hook in a client can see: where its loop begins and
 * ends, and which call gets which message. A <em>site</em> is a number for one instruction that may
 * yield a message. Its high bits stand for its method.
 */
public interface MessageLoopEvents {
  /** Set in a site that stands in a loop. */
  int IN_LOOP = 1;

  /** Set in one whose result is declared as a message. */
  int TYPED = 2;

  int METHOD_SHIFT = 10;

  /** The site is about to run, and will say itself what becomes of a message. */
  void expects(int site);

  /** It has yielded a message, a message's value or something else, to work on. */
  void holds(@Nullable Object held, int site);

  /** It has yielded one that is only counted, collected, peeked at or returned. */
  void looksAt(@Nullable Object held);

  /** A getter of the message has returned this. */
  void reads(Object message, @Nullable Object value);

  /** The site's loop is over. */
  void leavesLoop(@Nullable Throwable thrown, int site);

  /** Takes any site of the method. */
  void leavesMethod(@Nullable Throwable thrown, int site);

  /** A call is about to get these arguments. Returns a token for {@link #passed}, or 0. */
  int passes(@Nullable Object first, @Nullable Object second);

  void passed(@Nullable Throwable thrown, int token);
}
