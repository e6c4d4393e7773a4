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
        .containsOnly("doSend", "<init>", "onCompletion", "poll", "next", "hasNext");
  }
}
