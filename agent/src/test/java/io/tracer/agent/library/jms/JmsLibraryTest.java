package io.tracer.agent.library.jms;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JmsLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JmsLibrary());

  @Test
  void aProvidersProducerAndConsumerAreHooked() {
    assertThat(
            trial.hookedIn(
                "org.apache.activemq.artemis.jms.client.ActiveMQMessageProducer",
                "org.apache.activemq.artemis.jms.client.ActiveMQMessageConsumer"))
        .containsOnly("send", "publish", "receive", "receiveNoWait");
  }
}
