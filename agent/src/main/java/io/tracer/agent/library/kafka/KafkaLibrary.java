package io.tracer.agent.library.kafka;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Kafka's records. A send lasts until the broker has answered. Where own code does not show more, a
 * record is processed from where it leaves an iterator until that is asked for the next.
 *
 * <p>A record is known by its timestamp too. Another cluster, or a topic that was made anew, has
 * other records at the same offsets.
 */
public final class KafkaLibrary implements Library {
  static final String SYSTEM = "kafka";
  private static final String PRODUCER = "org.apache.kafka.clients.producer.KafkaProducer";
  private static final String PURPOSE = "the messages of Kafka";

  /** Those of all records, in two versions, and that of one partition's. */
  private static final String[] ITERATORS = {
    "org.apache.kafka.common.utils.AbstractIterator",
    "org.apache.kafka.common.utils.internals.AbstractIterator",
    "java.util.Collections$UnmodifiableCollection$1"
  };

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind != ExternalKind.MESSAGES) {
      return;
    }
    hooks.add(PRODUCER, "doSend", Sends.class, PURPOSE).guarded();
    for (String callback : new String[] {"$AppendCallbacks", "$InterceptorCallback"}) {
      hooks.add(PRODUCER + callback, "<init>", AwaitsAnswer.class, PURPOSE);
      hooks.add(PRODUCER + callback, "onCompletion", Answered.class, PURPOSE).guarded();
    }
    hooks
        .add("org.apache.kafka.clients.consumer.KafkaConsumer", "poll", Polls.class, PURPOSE)
        .outermostOnly();
    hooks
        .add("org.apache.kafka.clients.consumer.KafkaConsumer", "close", Closes.class, PURPOSE)
        .outermostOnly();
    hooks.messagePackages.add("org/apache/kafka/clients/consumer/");
    KafkaStreamsHooks.addTo(hooks);
    for (String iterator : ITERATORS) {
      hooks.add(iterator, "next", Takes.class, PURPOSE);
      hooks.add(iterator, "hasNext", AsksForMore.class, PURPOSE);
    }
  }

  static final class Sends {
    private Sends() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) @Nullable Object record) throws Exception {
      StepHooks.messages().send(SYSTEM, Getters.get(record, "topic"), true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Return @Nullable Object future, @Advice.Thrown @Nullable Throwable failure)
        throws Exception {
      boolean isRefused = future != null && future.getClass().getName().endsWith("$FutureFailure");
      StepHooks.own()
          .leave(
              isRefused
                  ? (Throwable) Getters.get(Getters.field(future, "exception"), "getCause")
                  : failure);
    }
  }

  static final class AwaitsAnswer {
    private AwaitsAnswer() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object callback) {
      StepHooks.enclosing().knownBy(callback);
    }
  }

  static final class Answered {
    private Answered() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object callback,
        @Advice.Argument(0) @Nullable Object place,
        @Advice.Argument(1) @Nullable Exception failure)
        throws Exception {
      Step step = StepHooks.of(callback);
      if (failure == null) {
        step.sentAs(
            SYSTEM + " " + Getters.joined(place, "topic", "partition", "offset", "timestamp"));
      }
      step.end(failure);
    }
  }

  static final class Polls {
    private Polls() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().fetches();
      StepHooks.messages().onlyFetch();
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return @Nullable Object records) throws Exception {
      if (records != null) {
        for (Object record : (Iterable<?>) records) {
          StepHooks.messages()
              .fetched(
                  record,
                  Getters.get(record, "value"),
                  SYSTEM,
                  Getters.get(record, "topic"),
                  Getters.joined(record, "topic", "partition", "offset", "timestamp"));
        }
      }
    }
  }

  static final class Closes {
    private Closes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().fetches();
    }
  }

  /** Iterators are too busy for a guard. */
  static final class Takes {
    private Takes() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object iterator, @Advice.Return @Nullable Object item) {
      if (StepHooks.hasFetchedMessages
          && item != null
          && item.getClass().getName().equals("org.apache.kafka.clients.consumer.ConsumerRecord")) {
        StepHooks.messages().taken(iterator, item);
      }
    }
  }

  static final class AsksForMore {
    private AsksForMore() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object iterator) {
      if (StepHooks.hasFetchedMessages) {
        StepHooks.messages().asksForMore(iterator);
      }
    }
  }
}
