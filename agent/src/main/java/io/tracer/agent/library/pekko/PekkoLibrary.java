package io.tracer.agent.library.pekko;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import net.bytebuddy.asm.Advice;

/** The mailboxes of Pekko's actors, and of Akka's, from which it was forked. */
public final class PekkoLibrary implements Library {
  private static final String PURPOSE = "the messages of actors";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    for (String root : new String[] {"org.apache.pekko.", "akka."}) {
      hooks.add(root + "dispatch.Mailbox", "enqueue", Posts.class, PURPOSE);
      // An actor that is still starting has no mailbox yet.
      hooks.add(
          root + "actor.UnstartedCell",
          "sendMessage(L" + root.replace('.', '/') + "dispatch/Envelope;)V",
          PostsEarly.class,
          PURPOSE);
      hooks.add(root + "actor.ActorCell", "invoke", Delivers.class, PURPOSE);
    }
  }

  static final class Posts {
    private Posts() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(1) Object envelope) {
      TaskHooks.queues.posts(envelope, null);
    }
  }

  static final class PostsEarly {
    private PostsEarly() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Advice.Argument(0) Object envelope) {
      TaskHooks.queues.posts(envelope, null);
    }
  }

  static final class Delivers {
    private Delivers() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter(@Advice.Argument(0) Object envelope) {
      return TaskHooks.queues.delivers(envelope, null);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }
}
