package io.tracer.agent.record.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TurnstileTest {
  private final Turnstile turnstile = new Turnstile();

  @Test
  void aWriterThatIsBackAtAGateBeforeAThreadGotThroughStillSeesIt() throws Exception {
    Thread waiter = new Thread(turnstile::awaitTurn);
    Turnstile.Gate gate = turnstile.nextGate();
    synchronized (gate) {
      turnstile.shut(gate);
      waiter.start();
      while (waiter.getState() != Thread.State.BLOCKED || !turnstile.isAwaited()) {
        Thread.sleep(1);
      }

      // Keeping the monitor stands for taking it again before the waiter wakes.
      turnstile.shut(turnstile.nextGate());
      assertThat(turnstile.isAwaited()).isFalse();
      turnstile.shut(turnstile.nextGate());
      assertThat(turnstile.isAwaited()).isTrue();
    }

    waiter.join();
    assertThat(turnstile.isAwaited()).isFalse();
  }
}
