package io.tracer.agent.follow.queue;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import java.util.Collection;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for the JDK's concurrent queues, and for its publisher, which has a queue for each
 * subscriber.
 */
public final class QueueHooks {
  private static final String JDK = "java.util.concurrent.";
  private static final String PURPOSE = "the items of queues";
  private static final String TIMEOUT = "JLjava/util/concurrent/TimeUnit;";
  private static final String ITEM = "Ljava/lang/Object;";

  private QueueHooks() {}

  /** The methods that are left out only call one of these. */
  public static void addTo(HookTable table) {
    add(table, "ArrayBlockingQueue", Puts.class, "put");
    add(table, "LinkedBlockingQueue", Puts.class, "put");
    add(table, "SynchronousQueue", Puts.class, "put");
    add(table, "LinkedTransferQueue", Puts.class, "put", "add", "transfer");
    add(table, "LinkedBlockingDeque", Puts.class, "putFirst", "putLast");
    add(table, "ArrayBlockingQueue", Offers.class, "offer");
    add(table, "LinkedBlockingQueue", Offers.class, "offer");
    add(table, "SynchronousQueue", Offers.class, "offer");
    add(table, "LinkedTransferQueue", Offers.class, "offer", "tryTransfer");
    add(table, "LinkedBlockingDeque", Offers.class, "offerFirst", "offerLast");
    add(table, "PriorityBlockingQueue", Offers.class, "offer(" + ITEM + ")Z");
    add(table, "DelayQueue", Offers.class, "offer(L" + JDK.replace('.', '/') + "Delayed;)Z");
    for (String queue :
        new String[] {
          "ArrayBlockingQueue",
          "LinkedBlockingQueue",
          "SynchronousQueue",
          "LinkedTransferQueue",
          "PriorityBlockingQueue",
          "DelayQueue"
        }) {
      add(table, queue, Built.class, "<init>");
      addTaking(
          table, queue, "", queue.equals("DelayQueue") ? "Ljava/util/concurrent/Delayed;" : ITEM);
    }
    add(table, "LinkedBlockingDeque", Built.class, "<init>");
    addTaking(table, "LinkedBlockingDeque", "First", ITEM);
    addTaking(table, "LinkedBlockingDeque", "Last", ITEM);
    for (String queue :
        new String[] {
          "ArrayBlockingQueue",
          "LinkedBlockingQueue",
          "LinkedBlockingDeque",
          "PriorityBlockingQueue"
        }) {
      add(table, queue, Drains.class, "drainTo(Ljava/util/Collection;I)I");
    }
    add(table, "ConcurrentLinkedQueue", Appends.class, "offer");
    add(table, "ConcurrentLinkedQueue", RemovesHead.class, "poll");
    add(table, "SubmissionPublisher$BufferedSubscription", Published.class, "offer");
    add(table, "SubmissionPublisher$BufferedSubscription", Consumed.class, "consumeNext");
  }

  private static void addTaking(HookTable table, String queue, String end, String item) {
    add(
        table,
        queue,
        Takes.class,
        "take" + end + "()" + item,
        "poll" + end + "(" + TIMEOUT + ")" + item);
    add(table, queue, Polls.class, "poll" + end + "()" + item);
  }

  private static void add(HookTable table, String type, Class<?> advice, String... methods) {
    for (String method : methods) {
      table.add(JDK + type, method, advice, PURPOSE);
    }
  }

  static final class Built {
    private Built() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object queue) {
      TaskHooks.queues.built(queue);
    }
  }

  static final class Puts {
    private Puts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object queue, @Advice.Argument(0) Object item) {
      TaskHooks.queues.puts(item, queue);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object queue,
        @Advice.Argument(0) Object item,
        @Advice.Thrown @Nullable Throwable refusal) {
      if (refusal != null) {
        TaskHooks.queues.notQueued(item, queue);
      }
    }
  }

  static final class Offers {
    private Offers() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object queue, @Advice.Argument(0) Object item) {
      TaskHooks.queues.puts(item, queue);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object queue, @Advice.Argument(0) Object item, @Advice.Return boolean queued) {
      if (!queued) {
        TaskHooks.queues.notQueued(item, queue);
      }
    }
  }

  static final class Takes {
    private Takes() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object queue) {
      TaskHooks.queues.asks(queue);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.This Object queue, @Advice.Return @Nullable Object item) {
      TaskHooks.queues.taken(item, queue, true);
    }
  }

  static final class Polls {
    private Polls() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object queue, @Advice.Return @Nullable Object item) {
      TaskHooks.queues.taken(item, queue, false);
    }
  }

  static final class Appends {
    private Appends() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object queue, @Advice.Argument(0) Object item) {
      TaskHooks.queues.appends(item, queue);
    }
  }

  static final class RemovesHead {
    private RemovesHead() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(@Advice.This Object queue, @Advice.Return @Nullable Object item) {
      TaskHooks.queues.removedHead(item, queue);
    }
  }

  static final class Drains {
    private Drains() {}

    @Advice.OnMethodExit(suppress = StackOverflowError.class)
    static void exit(
        @Advice.This Object queue,
        @Advice.Argument(0) Collection<?> items,
        @Advice.Return int count) {
      if (count > 0) {
        TaskHooks.queues.drained(items, queue);
      }
    }
  }

  static final class Published {
    private Published() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.This Object buffer, @Advice.Argument(0) Object item) {
      TaskHooks.queues.posts(item, buffer);
    }
  }

  static final class Consumed {
    private Consumed() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.This Object buffer, @Advice.Argument(1) Object item) {
      return TaskHooks.queues.delivers(item, buffer);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }
}
