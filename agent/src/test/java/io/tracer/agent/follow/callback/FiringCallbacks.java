package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.follow.FollowingTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives one callback away, and fires it. */
abstract class FiringCallbacks {
  final Runnable callback = new Callback();

  static final class Callback implements Runnable {
    @Override
    public void run() {}
  }

  FollowingTrial trial;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    trial = new FollowingTrial(folder);
    trial.recorder.callbackClasses.add(Callback.class.getName());
  }

  void give(String request, int outcome) {
    trial.inRequest(request, () -> SiteHooks.left(SiteHooks.leaves(callback), outcome));
  }

  /** Returns whom the callback has run for. */
  String fire() {
    int token = SiteHooks.calledBack(callback, 1);
    String runsFor = trial.worksFor();
    SiteHooks.end(token);
    return runsFor;
  }

  String fireIn(String request) {
    String[] runsFor = new String[1];
    trial.inRequest(request, () -> runsFor[0] = fire());
    return runsFor[0];
  }
}
