package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * What the weaver's code calls around messages; packaged as {@code
 * java.lang.TracerMessageSiteHooks}. {@link MessageLoopEvents} explains the methods.
 */
public final class MessageSiteHooks {
  private MessageSiteHooks() {}

  public static void expects(int site) {
    if (StepHooks.hasFetchedMessages || (site & MessageLoopEvents.TYPED) != 0) {
      StepHooks.messageLoops().expects(site);
    }
  }

  public static void holds(@Nullable Object held, int site) {
    if (StepHooks.hasFetchedMessages || (site & MessageLoopEvents.TYPED) != 0) {
      StepHooks.messageLoops().holds(held, site);
    }
  }

  public static void looksAt(@Nullable Object held, int site) {
    if (StepHooks.hasFetchedMessages || (site & MessageLoopEvents.TYPED) != 0) {
      StepHooks.messageLoops().looksAt(held);
    }
  }

  public static void reads(Object message, @Nullable Object value) {
    if (StepHooks.hasFetchedMessages) {
      StepHooks.messageLoops().reads(message, value);
    }
  }

  public static void leavesLoop(@Nullable Throwable thrown, int site) {
    if (StepHooks.hasFetchedMessages) {
      StepHooks.messageLoops().leavesLoop(thrown, site);
    }
  }

  public static void leavesMethod(@Nullable Throwable thrown, int site) {
    if (StepHooks.hasFetchedMessages) {
      StepHooks.messageLoops().leavesMethod(thrown, site);
    }
  }

  public static int passes(@Nullable Object first, @Nullable Object second) {
    return StepHooks.hasFetchedMessages ? StepHooks.messageLoops().passes(first, second) : 0;
  }

  public static void passed(@Nullable Throwable thrown, int token) {
    if (token != 0) {
      StepHooks.messageLoops().passed(thrown, token);
    }
  }
}
