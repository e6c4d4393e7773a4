package io.tracer.agent.follow.item;

import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Puts items into one blocking queue, and takes them. */
abstract class TakingItems {
  final Object queue = new Object();
  FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
  }

  void put(String request, Object item) {
    trial.inRequest(request, () -> TaskHooks.queues.puts(item, queue));
  }

  String take(Object item) {
    TaskHooks.queues.asks(queue);
    TaskHooks.queues.taken(item, queue, true);
    trial.work();
    return trial.worksFor();
  }
}
