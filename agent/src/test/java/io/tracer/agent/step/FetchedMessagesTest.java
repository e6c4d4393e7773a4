package io.tracer.agent.step;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FetchedMessagesTest {
  private final FetchedMessages messages = new FetchedMessages();
  private final Object batch = new Object();

  private FetchedMessage fetch(Object value, Object inBatch) {
    FetchedMessage fetched = new FetchedMessage("kafka", "orders", "1", inBatch);
    messages.addValue(value, fetched, task -> {});
    return fetched;
  }

  @Test
  void aValueStandsForItsMessageUntilThatIsHandled() {
    Object value = new Object();
    FetchedMessage fetched = fetch(value, batch);

    assertThat(messages.of(value, null)).isSameAs(fetched);
    fetched.isHandled = true;
    assertThat(messages.of(value, batch)).isNull();
  }

  @Test
  void oneThatTwoMessagesShareStandsForNeither() {
    fetch(7, batch);
    fetch(7, batch);

    assertThat(messages.of(7, batch)).isNull();
  }

  @Test
  void aSmallNumberCountsOnlyWhereItWasJustFetched() {
    fetch(7, new Object());
    FetchedMessage fetched = fetch(7, batch);

    assertThat(messages.of(7, batch)).isSameAs(fetched);
    assertThat(messages.of(7, new Object())).isNull();
  }
}
