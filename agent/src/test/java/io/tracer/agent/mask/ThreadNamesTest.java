package io.tracer.agent.mask;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadNamesTest {
  @ParameterizedTest
  @CsvSource({
    "dw-21 - GET /reset/hush;jsessionid=hush?key=hush, dw-21 - GET",
    "qtp1-21:/users/hush, qtp1-21:",
    "Handling GET /job from 10.0.0.1 : hush, Handling GET",
    "OkHttp https://example.org/hush, OkHttp",
    "load orders/find?key=hush, load orders",
    "I/O dispatcher 1, I/O dispatcher 1",
    "read / write </b>, read / write </b>",
    "XNIO-1 I/O-2, XNIO-1 I/O-2",
    "qtp1234567890-21 工作, qtp1234567890-21 工作"
  })
  void everyNameEndsBeforeAPath(String name, String recorded) {
    assertThat(ThreadNames.beforePath(name)).isEqualTo(recorded);
  }

  @ParameterizedTest
  @CsvSource({
    "pool-1-thread-3, false, pool-1-thread-3",
    "http-nio-127.0.0.1-8080-exec-11, false, http-nio-127.0.0.1-8080-exec-11",
    "ForkJoinPool.commonPool-worker-1, false, ForkJoinPool.commonPool-worker-1",
    "grpc-nio-worker-ELG-1-1, false, grpc-nio-worker-ELG-1-1",
    "export-123e4567-e89b-12d3-a456 now, false, export-{id} now",
    "mail to ann@example.org, false, mail to {id}",
    "Thread-7, true, Thread-7",
    "order-4711, true, order-{id}"
  })
  void oneThatARequestGaveKeepsOnlyWords(String name, boolean runsOwnCode, String recorded) {
    assertThat(ThreadNames.plainWordsOf(name, runsOwnCode)).isEqualTo(recorded);
  }
}
