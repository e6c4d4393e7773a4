package io.tracer.agent.follow.pending;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.record.CallFilter;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UniqueTasksTest {
  private final Recorder recorder = new Recorder(false, new CallFilter(false, 1, 0), () -> {});
  private final AbandonedTasks abandoned = new AbandonedTasks();
  private final UniqueTasks<PendingTask> tasks = new UniqueTasks<>(new TaskBudget());

  private record HandOff(Object task, PendingTask pending) {
    boolean wasIndexed() {
      return pending.hash != 0;
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void eachHandOffIsFoundUntilItIsFinishedWhateverOtherThreadsDo(long seed) throws Exception {
    Queue<HandOff> stolen = new ConcurrentLinkedQueue<>();
    List<Callable<Object>> threads = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Random random = new Random(4 * seed + i);
      threads.add(Executors.callable(() -> forkJoinAndSteal(random, stolen)));
    }
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      for (Future<?> thread : pool.invokeAll(threads)) {
        thread.get();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(abandoned.take()).isNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tasksInOrderOrInReverseAreNeverIndexed(boolean reversed) {
    for (int burst = 0; burst < 10; burst++) {
      List<HandOff> all = new ArrayList<>();
      for (int i = 0; i < 1000; i++) {
        all.add(add(new Object(), stack().thread + 1));
      }
      if (reversed) {
        Collections.reverse(all);
      }
      all.forEach(this::run);
      assertThat(all).noneMatch(HandOff::wasIndexed);
    }
  }

  @Test
  void afterManySearchesTheLinesAreBypassedUntilTheNextSweep() {
    for (int i = 0; i < UniqueTasks.MAX_SEARCHES; i++) {
      assertThat(add(new Object(), 1).wasIndexed()).isFalse();
      assertThat(tasks.find(new Object(), stack())).isNull();
    }
    assertThat(add(new Object(), 1).wasIndexed()).isTrue();
    tasks.sweep(0);
    assertThat(add(new Object(), 1).wasIndexed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void secondHandOffOfAnObjectReplacesTheFirst(boolean indexed) {
    Object task = new Object();
    HandOff first = add(task, 1);
    tasks.sweep(indexed ? Long.MAX_VALUE : 0);
    HandOff second = add(task, 1);
    tasks.sweep(indexed ? Long.MAX_VALUE : 0);
    run(second);
    assertThat(abandoned.take()).isSameAs(first.pending);
  }

  private void forkJoinAndSteal(Random random, Queue<HandOff> stolen) {
    List<HandOff> own = new ArrayList<>();
    for (int step = 0; step < 50_000; step++) {
      int choice = random.nextInt(1000);
      if (choice < 490 || own.isEmpty()) {
        own.add(add(new Object(), stack().thread));
      } else if (choice < 900) {
        run(own.remove(own.size() - 1));
      } else if (choice < 940) {
        stolen.add(own.remove(choice < 930 ? 0 : random.nextInt(own.size())));
      } else if (choice < 995) {
        HandOff other = stolen.poll();
        if (other != null) {
          run(other);
        }
      } else {
        tasks.sweep(choice < 998 ? 0 : Long.MAX_VALUE);
      }
    }
    own.forEach(this::run);
    for (HandOff other; (other = stolen.poll()) != null; ) {
      run(other);
    }
  }

  private HandOff add(Object task, int giver) {
    PendingTask pending = new PendingTask(task, UniqueTasks.PLACE, 1, 1, giver, abandoned);
    tasks.add(task, pending);
    return new HandOff(task, pending);
  }

  private void run(HandOff handOff) {
    assertThat(tasks.find(handOff.task, stack())).isSameAs(handOff.pending);
    handOff.pending.finish();
    // A search indexes all lines, so only few may look for what is gone.
    if (handOff.wasIndexed()) {
      assertThat(tasks.find(handOff.task, stack())).isNull();
    }
  }

  private TaskStack stack() {
    return recorder.currentProbe().tasks();
  }
}
