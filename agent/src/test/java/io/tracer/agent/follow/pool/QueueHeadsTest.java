package io.tracer.agent.follow.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.junit.jupiter.api.Test;

class QueueHeadsTest {
  @Test
  void findsWhatPeekWould() {
    for (Queue<String> queue :
        List.<Queue<String>>of(
            new ArrayBlockingQueue<>(2),
            new LinkedBlockingQueue<>(),
            new LinkedBlockingDeque<>(),
            new PriorityBlockingQueue<>())) {
      assertThat(QueueHeads.of(queue)).isNull();
      queue.addAll(List.of("a", "b"));
      queue.remove();
      queue.add("c");
      assertThat(QueueHeads.of(queue)).as("%s", queue.getClass()).isEqualTo("b");
    }
  }
}
