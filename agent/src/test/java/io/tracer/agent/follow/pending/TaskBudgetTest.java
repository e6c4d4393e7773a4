package io.tracer.agent.follow.pending;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TaskBudgetTest {
  private final AbandonedTasks abandoned = new AbandonedTasks();
  private final TaskBudget budget = new TaskBudget(5);
  private final TaskIndex<PendingTask> index = budget.newIndex();
  private final long start = System.nanoTime() - 1_000_000_000;

  private void handOff(Object task, long number) {
    index.add(task, new PendingTask(task, 0, number, start + 1000 * number, 0, abandoned));
  }

  private Long run(Object task) {
    PendingTask taken = index.takeOldest(task, 0);
    return taken == null ? null : taken.number;
  }

  @Test
  void theRunsOfForgottenHandOffsDoNotPairWithLaterOnes() {
    Object once = new Object();
    Object often = new Object();
    handOff(once, 1);
    for (int number = 2; number <= 6; number++) {
      handOff(often, number);
    }

    TaskBudget.TaskNumbers forgotten = budget.forgetOlder();

    assertThat(Arrays.copyOf(forgotten.all, forgotten.size)).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(budget.isExceeded()).isFalse();
    assertThat(run(once)).isNull();
    assertThat(Stream.generate(() -> run(often)).limit(6))
        .containsExactly(0L, 0L, 4L, 5L, 6L, null);
    assertThat(budget.used).hasValue(0);
  }

  @Test
  void everyForgettingMakesRoomHoweverTheAgesAreSpread() {
    Object task = new Object();
    for (int number = 1; number <= 500; number++) {
      handOff(task, number);
      budget.forgetOlder();
      assertThat(budget.isExceeded()).isFalse();
    }
    assertThat(Stream.generate(() -> run(task)).limit(500)).doesNotContainNull().endsWith(500L);
  }
}
