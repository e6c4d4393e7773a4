package io.tracer.agent.follow.item;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.model.internal.facts.PackageTrees;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultFetchingTest extends TakingItems {

  @Test
  void aTaskFetchesFromAQueueThatItHasMade() {
    put("a", 1);

    trial
        .submit()
        .accept(
            () -> {
              TaskHooks.queues.built(queue);
              assertThat(take(1)).isEqualTo("nobody");
            });
  }

  @Test
  void aLibraryThatOwnCodeHasCalledFetchesButOwnCodeItselfDoesNot() {
    PackageTrees own = new PackageTrees();
    own.add("com.acme.Shop");
    ResultFetching rule = new ResultFetching(own, null);

    assertThat(
            rule.isInLibraryForOwnCode(
                stack("java.util.Queue", "org.client.Call", "com.acme.Shop")))
        .isTrue();
    assertThat(
            rule.isInLibraryForOwnCode(
                stack("java.util.Queue", "com.acme.Shop", "org.server.Loop")))
        .isFalse();
    assertThat(rule.isInLibraryForOwnCode(stack("java.util.Queue", "org.server.Loop"))).isFalse();
  }

  private static StackTraceElement[] stack(String... classes) {
    return Stream.of(classes)
        .map(type -> new StackTraceElement(type, "f", null, 1))
        .toArray(StackTraceElement[]::new);
  }
}
