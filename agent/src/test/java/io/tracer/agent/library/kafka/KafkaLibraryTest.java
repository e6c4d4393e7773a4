package io.tracer.agent.library.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class KafkaLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new KafkaLibrary());

  @Test
  void producerAndConsumerAreHooked() {
    assertThat(
            trial.hookedIn(
                "org.apache.kafka.clients.producer.KafkaProducer",
                "org.apache.kafka.clients.producer.KafkaProducer$AppendCallbacks",
                "org.apache.kafka.clients.consumer.KafkaConsumer",
                "org.apache.kafka.common.utils.internals.AbstractIterator"))
        .containsOnly("doSend", "<init>", "onCompletion", "poll", "close", "next", "hasNext");
  }

  @Test
  void streamsAreHookedWhereTheyFetchAndWhereTheyProcess() {
    assertThat(
            trial.hookedIn(
                "org.apache.kafka.streams.processor.internals.StreamThread",
                "org.apache.kafka.streams.processor.internals.StoreChangelogReader",
                "org.apache.kafka.streams.processor.internals.StreamTask",
                "org.apache.kafka.streams.kstream.internals.TimestampedCacheFlushListener"))
        .containsOnly(
            "runOnceWithoutProcessingThreads",
            "runOnceWithProcessingThreads",
            "restore",
            "doProcess",
            "apply");
  }
}
