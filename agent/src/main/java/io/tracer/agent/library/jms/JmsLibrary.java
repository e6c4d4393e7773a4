package io.tracer.agent.library.jms;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JmsHooks;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.lang.reflect.InvocationTargetException;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The messages of any JMS provider, whether a listener gets them or a loop receives them. */
public final class JmsLibrary implements Library {
  private static final String PURPOSE = "the messages of JMS";

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind != ExternalKind.MESSAGES) {
      return;
    }
    for (String jms : new String[] {"javax.jms.", "jakarta.jms."}) {
      // A provider's JMSProducer may go through an overload of its own, or past MessageProducer.
      hooks
          .add(HookTarget.inSubtypesOf(jms + "MessageProducer", "send"), Sends.class, PURPOSE)
          .outermostOnly();
      add(hooks, jms + "JMSProducer", "send", Sends.class).outermostOnly();
      add(hooks, jms + "TopicPublisher", "publish", Sends.class).outermostOnly();
      for (String method : new String[] {"receive", "receiveNoWait"}) {
        add(hooks, jms + "MessageConsumer", method, Receives.class).outermostOnly();
        add(hooks, jms + "JMSConsumer", method, Receives.class).outermostOnly();
      }
      // A container may call a listener by reflection, and a lambda's class cannot be hooked.
      add(hooks, jms + "MessageListener", "onMessage", Listens.class).guarded();
      hooks.messagePackages.add(jms.replace('.', '/'));
      for (String type : new String[] {"", "Text", "Bytes", "Map", "Object", "Stream"}) {
        hooks.messageTypes.add(jms.replace('.', '/') + type + "Message");
      }
      hooks.messageListeners.add(jms.replace('.', '/') + "MessageListener");
    }
  }

  private static Hook add(HookTable hooks, String type, String method, Class<?> advice) {
    return hooks.add(HookTarget.overriding(type, method), advice, PURPOSE);
  }

  static final class Sends {
    private Sends() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object producer,
        @Advice.Argument(value = 0, optional = true) @Nullable Object first)
        throws Exception {
      Object destination = first;
      if (!JmsHooks.is(first, "Destination") && JmsHooks.is(producer, "MessageProducer")) {
        try {
          destination = Getters.get(producer, "getDestination");
        } catch (InvocationTargetException closed) {
          destination = null;
        }
      }
      StepHooks.messages().send(JmsHooks.SYSTEM, JmsHooks.nameOf(destination), false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Argument(value = 0, optional = true) @Nullable Object first,
        @Advice.Argument(value = 1, optional = true) @Nullable Object second,
        @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      try {
        // A JMSProducer that is given just a body makes the message inside its call.
        Step step = StepHooks.enclosing();
        Object message = JmsHooks.is(first, "Message") ? first : second;
        Object key =
            failure == null && step != Step.NONE && JmsHooks.is(message, "Message")
                ? JmsHooks.keyOf(message)
                : null;
        if (key != null) {
          step.sentAs(JmsHooks.SYSTEM + " " + key);
        }
      } finally {
        StepHooks.own().leave(failure);
      }
    }
  }

  static final class Receives {
    private Receives() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().fetches();
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return @Nullable Object message) throws Exception {
      if (message != null) {
        JmsHooks.fetched(message);
        StepHooks.messages().taken(null, message);
      }
    }
  }

  static final class Listens {
    private Listens() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) @Nullable Object message) throws Exception {
      if (message != null && !StepHooks.messages().isProcessing()) {
        StepHooks.messages()
            .process(
                message, JmsHooks.SYSTEM, JmsHooks.destinationOf(message), JmsHooks.keyOf(message));
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }
}
