package io.tracer.agent.library.kotlin;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Hooks for Kotlin's channels, whose classes were replaced in version 1.7 of the coroutines. */
final class ChannelHooks {
  static final String RESULT = "kotlinx.coroutines.channels.ChannelResult";

  /** The names of the classes for a closed, full or empty channel begin like this. */
  private static final String NO_ITEM = RESULT + "$";

  private static final String SUSPENDED = "kotlin.coroutines.intrinsics.CoroutineSingletons";
  private static final String NEXT = "next()Ljava/lang/Object;";
  private static final String CHANNELS = "kotlinx.coroutines.channels.";
  private static final String PURPOSE = "the items of Kotlin's channels";

  private ChannelHooks() {}

  static void addTo(HookTable table) {
    for (String method : new String[] {"send", "trySend-JP2dKIU"}) {
      add(table, "BufferedChannel", method, Sends.class);
      add(table, "AbstractSendChannel", method, Sends.class);
      add(table, "ConflatedBufferedChannel", method, SendsOrDrops.class);
    }
    for (String type : new String[] {"BufferedChannel", "AbstractChannel"}) {
      add(table, type, "receive", Receives.class);
      add(table, type, "receiveCatching-JP2dKIU", Receives.class);
      add(table, type, "tryReceive-PtdJZtk", Receives.class);
    }
    add(table, "BufferedChannel", "processResultSelectReceive", Selects.class);
    String iterator = "BufferedChannel$BufferedChannelIterator";
    add(table, iterator, "hasNext", AsksForMore.class);
    add(table, iterator, NEXT, TakesNext.class);
    add(table, "AbstractChannel$Itr", "hasNext", OldAsksForMore.class);
    add(table, "AbstractChannel$Itr", NEXT, OldTakesNext.class);
  }

  private static void add(HookTable table, String type, String method, Class<?> advice) {
    table.add(CHANNELS + type, method, advice, PURPOSE);
  }

  static final class Sends {
    private Sends() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object channel, @Advice.Argument(0) @Nullable Object item) {
      String type = channel.getClass().getName();
      if (!type.endsWith("ConflatedBufferedChannel")) { // That has told of the item already.
        TaskHooks.coroutines.sends(channel, item, type.endsWith("ConflatedChannel"));
      }
    }

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object channel, @Advice.Return @Nullable Object result) {
      if (result != null
          && result.getClass().getName().startsWith(NO_ITEM)
          && !channel.getClass().getName().endsWith("ConflatedBufferedChannel")) {
        TaskHooks.coroutines.notSent(channel);
      }
    }
  }

  static final class SendsOrDrops {
    private SendsOrDrops() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object channel, @Advice.Argument(0) @Nullable Object item) {
      TaskHooks.coroutines.sends(channel, item, true);
    }
  }

  static final class Receives {
    private Receives() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object channel) {
      TaskHooks.coroutines.asks(channel);
      TaskHooks.coroutines.awaitsItem(channel);
    }

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object channel, @Advice.Return @Nullable Object result) {
      String type = result == null ? NO_ITEM : result.getClass().getName();
      if (!type.equals(SUSPENDED)) {
        TaskHooks.coroutines.receives(channel, type.startsWith(NO_ITEM) ? null : result);
      }
    }
  }

  static final class Selects {
    private Selects() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object channel, @Advice.Return @Nullable Object item) {
      TaskHooks.coroutines.receives(channel, item);
    }
  }

  static final class AsksForMore {
    private AsksForMore() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.FieldValue("this$0") Object channel) {
      TaskHooks.coroutines.asks(channel);
    }
  }

  static final class TakesNext {
    private TakesNext() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.FieldValue("this$0") Object channel, @Advice.Return @Nullable Object item) {
      TaskHooks.coroutines.receives(channel, item);
    }
  }

  static final class OldAsksForMore {
    private OldAsksForMore() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.FieldValue("channel") Object channel) {
      TaskHooks.coroutines.asks(channel);
    }
  }

  static final class OldTakesNext {
    private OldTakesNext() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.FieldValue("channel") Object channel, @Advice.Return @Nullable Object item) {
      TaskHooks.coroutines.receives(channel, item);
    }
  }
}
