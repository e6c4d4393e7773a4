package io.tracer.agent.library.spring;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.JmsHooks;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Spring's listener containers, which fetch messages in one place and process them in another. */
final class SpringListenerHooks {
  private static final String KAFKA =
      "org.springframework.kafka.listener.KafkaMessageListenerContainer$ListenerConsumer";
  private static final String JMS = "org.springframework.jms.listener.";
  private static final String PURPOSE = "the messages of Spring's listeners";

  private SpringListenerHooks() {}

  static void addTo(HookTable hooks) {
    hooks.add(KAFKA, "pollAndInvoke", Fetches.class, PURPOSE).guarded();
    hooks.add(KAFKA, "doInvokeBatchOnMessage", DeliversBatch.class, PURPOSE).guarded();
    hooks.messagePackages.add("org/springframework/kafka/");
    hooks.add(KAFKA, "doInvokeOnMessage", ProcessesRecord.class, PURPOSE).guarded();
    hooks
        .add(
            JMS + "AbstractPollingMessageListenerContainer",
            "receiveMessage",
            Fetches.class,
            PURPOSE)
        .guarded();
    hooks
        .add(
            JMS + "AbstractMessageListenerContainer",
            "invokeListener",
            ProcessesMessage.class,
            PURPOSE)
        .guarded();
  }

  static final class Fetches {
    private Fetches() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().onlyFetch();
    }
  }

  static final class DeliversBatch {
    private DeliversBatch() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().deliversBatch();
    }
  }

  static final class ProcessesRecord {
    private ProcessesRecord() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) Object record) throws Exception {
      StepHooks.messages()
          .process(
              record,
              "kafka",
              Getters.get(record, "topic"),
              Getters.joined(record, "topic", "partition", "offset", "timestamp"));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class ProcessesMessage {
    private ProcessesMessage() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(1) Object message) throws Exception {
      StepHooks.messages()
          .process(
              message, JmsHooks.SYSTEM, JmsHooks.destinationOf(message), JmsHooks.keyOf(message));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }
}
