package io.tracer.agent.library.kafka;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Kafka Streams, which buffers the records that it polls and later runs each through a topology.
 */
final class KafkaStreamsHooks {
  private static final String INTERNALS = "org.apache.kafka.streams.processor.internals.";
  private static final String PURPOSE = "the messages of Kafka Streams";

  private KafkaStreamsHooks() {}

  static void addTo(HookTable hooks) {
    String thread = INTERNALS + "StreamThread";
    hooks
        .add(
            HookTarget.in(thread, "runOnceWithoutProcessingThreads", "runOnce"),
            Fetches.class,
            PURPOSE)
        .guarded();
    hooks.add(thread, "runOnceWithProcessingThreads", Fetches.class, PURPOSE).guarded().optional();
    hooks.add(INTERNALS + "StoreChangelogReader", "restore", Fetches.class, PURPOSE).guarded();
    hooks.add(INTERNALS + "StreamTask", "doProcess", Processes.class, PURPOSE).guarded();
    hooks.add(
        "org.apache.kafka.streams.kstream.internals.TimestampedCacheFlushListener",
        "apply",
        Flushes.class,
        PURPOSE);
  }

  static final class Fetches {
    private Fetches() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter() {
      StepHooks.messages().onlyFetch();
    }
  }

  static final class Processes {
    private Processes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object task) throws Exception {
      Object record = Getters.field(task, "record", "value");
      if (record != null) {
        StepHooks.messages()
            .process(
                record,
                KafkaLibrary.SYSTEM,
                Getters.get(record, "topic"),
                Getters.joined(record, "topic", "partition", "offset", "timestamp"));
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  /** A table's cache passes on what many records have added up to, whenever it needs the room. */
  static final class Flushes {
    private Flushes() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static int enter() {
      return TaskHooks.threads.nobodysWorkBegins();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = StackOverflowError.class)
    static void exit(@Advice.Enter int token) {
      TaskHooks.end(token);
    }
  }
}
