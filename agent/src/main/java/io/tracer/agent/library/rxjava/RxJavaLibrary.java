package io.tracer.agent.library.rxjava;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import java.util.Collections;
import net.bytebuddy.asm.Advice;

/** The queues of RxJava's operators, and the list in which a serialized subject keeps items. */
public final class RxJavaLibrary implements Library {
  private static final String PURPOSE = "the items of RxJava's serialized subjects";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    for (String root : new String[] {"io.reactivex.", "io.reactivex.rxjava3."}) {
      Collections.addAll(
          hooks.drainingPackages,
          root + "internal.operators.",
          root + "internal.util.",
          root + "internal.observers.",
          root + "internal.subscribers.",
          root + "subjects.",
          root + "processors.");
      hooks.add(root + "internal.util.AppendOnlyLinkedArrayList", "add", Keeps.class, PURPOSE);
      hooks.add(root + "internal.util.NotificationLite", "acceptFull", PassesOn.class, PURPOSE);
    }
  }

  /** An item that comes while another thread is emitting is left for that thread to emit. */
  static final class Keeps {
    private Keeps() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object item) {
      TaskHooks.queues.posts(item, null);
    }
  }

  static final class PassesOn {
    private PassesOn() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object item) {
      return TaskHooks.queues.mayDeliver(item);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }
}
