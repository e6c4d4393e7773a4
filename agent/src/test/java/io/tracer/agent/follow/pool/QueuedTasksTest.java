package io.tracer.agent.follow.pool;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.PendingTask;
import io.tracer.agent.follow.pending.PendingTasksTrial;
import io.tracer.agent.follow.pending.TaskBudget;
import io.tracer.agent.follow.pending.TaskLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a hand-off is kept at the moment, it must pair as it would in one plain list. */
class QueuedTasksTest {
  /** The first two share a line. */
  private static final int[] PLACES = {1, 65, 2, PoolFollower.IN_TIMER};

  private final AbandonedTasks abandoned = new AbandonedTasks();
  private final QueuedTasks tasks = new QueuedTasks(new TaskBudget());
  private final List<HandOff> expected = new ArrayList<>();
  private long lastNumber;

  private record HandOff(Object task, int place, int giver, long number) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void pairsAsAPlainListDoes(long seed) {
    Random random = new Random(seed);
    Object[] shared = {new Object(), new Object(), new Object()};
    for (int step = 0; step < 20_000; step++) {
      int choice = random.nextInt(100);
      int place = PLACES[random.nextInt(PLACES.length)];
      Object task = random.nextBoolean() ? new Object() : shared[random.nextInt(shared.length)];
      int giver = random.nextInt(3);
      if (choice < 48 || expected.isEmpty()) {
        add(task, place, giver);
      } else if (choice < 90) {
        int reach = choice < 88 ? Math.min(3, expected.size()) : expected.size();
        HandOff next = expected.get(random.nextInt(reach));
        assertTakesOldest(next.task, next.place);
      } else if (choice < 94) {
        assertTakesOldest(task, place);
      } else if (choice < 97) {
        List<HandOff> own = of(task, place).stream().filter(each -> each.giver == giver).toList();
        assertTaken(tasks.allIn(place).takeNewest(task, place, giver), own, own.size() - 1);
      } else {
        tasks.indexOlderThan(lastNumber - random.nextInt(5));
      }
    }
    assertThat(abandoned.take()).isNull();
  }

  @Test
  void backlogLongerThanALineKeepsItsOrder() {
    Object task = new Object();
    for (int i = 0; i < 2 * TaskLine.CAPACITY; i++) {
      add(task, 1, 0);
    }
    for (long number = 1; number <= lastNumber; number++) {
      assertThat(tasks.takeOldest(task, 1).number).isEqualTo(number);
    }
    assertThat(tasks.takeOldest(task, 1)).isNull();
  }

  @Test
  void tasksInOrderAreNeverIndexedOnceAnOldBacklogHasGone() {
    add(new Object(), 1, 0);
    tasks.indexOlderThan(Long.MAX_VALUE);
    for (int i = 0; i < 2 * TaskLine.CAPACITY; i++) {
      add(new Object(), 1, 0);
      assertThat(PendingTasksTrial.wasIndexed(tasks.takeOldest(expected.remove(0).task, 1)))
          .isEqualTo(i == 0);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
  void collectedTasksAreAbandonedFromTheLineAndFromTheIndex() throws InterruptedException {
    add(new Object(), 1, 0);
    add(expected.get(0).task, 1, 0);
    tasks.indexOlderThan(Long.MAX_VALUE);
    add(new Object(), 1, 0);
    expected.clear();

    System.gc();

    List<Long> numbers = new ArrayList<>();
    while (numbers.size() < 3) {
      PendingTask gone = abandoned.take();
      if (gone == null) {
        Thread.sleep(1); // The JVM's own thread fills the queue.
      } else {
        numbers.add(gone.number);
      }
    }
    assertThat(numbers).containsExactlyInAnyOrder(1L, 2L, 3L);
    assertThat(tasks.allIn(1).isEmpty()).isTrue();
  }

  private void add(Object task, int place, int giver) {
    lastNumber++;
    expected.add(new HandOff(task, place, giver, lastNumber));
    tasks.add(new QueuedTask(task, place, lastNumber, lastNumber, giver, abandoned));
  }

  private List<HandOff> of(Object task, int place) {
    return expected.stream().filter(each -> each.task == task && each.place == place).toList();
  }

  private void assertTakesOldest(Object task, int place) {
    assertTaken(tasks.takeOldest(task, place), of(task, place), 0);
  }

  private void assertTaken(PendingTask taken, List<HandOff> candidates, int index) {
    if (candidates.isEmpty()) {
      assertThat(taken).isNull();
    } else {
      assertThat(taken.number).isEqualTo(candidates.get(index).number);
      assertThat(taken.isOver()).as("its object's end will not drop it again").isTrue();
      expected.remove(candidates.get(index));
    }
  }
}
