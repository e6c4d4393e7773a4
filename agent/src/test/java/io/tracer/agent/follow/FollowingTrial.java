package io.tracer.agent.follow;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.write.HandDrivenRecording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.zip.ZipFile;

/** Plays requests and their tasks to the followers, one after the other on this thread. */
public final class FollowingTrial {
  public final Recorder recorder;
  private final Path folder;
  private final HandDrivenRecording recording;
  private final IdentityHashMap<Requester, String> names = new IdentityHashMap<>();
  private final Object pool = Executors.newFixedThreadPool(1);

  public FollowingTrial(Path folder) throws IOException, BadOptionException {
    this.folder = folder;
    recording = new HandDrivenRecording(folder, "");
    recorder = recording.recorder;
    new Followers(recorder).activate();
  }

  /** Does the work in a turn of the request with this name, which begins unless it is open. */
  public void inRequest(String name, Runnable work) {
    int token = RequestHooks.resume(name, RequestHooks.WHOLE);
    token = token == 0 ? RequestHooks.begin(name, RequestHooks.WHOLE) : token;
    names.put(stack().requester(), name);
    work.run();
    RequestHooks.leave(token);
  }

  public void answer(String request) {
    RequestHooks.answer(request, RequestHooks.WHOLE);
  }

  /** Submits a task to a pool, and returns what has a worker do some work as that task. */
  public Consumer<Runnable> submit() {
    Object task = new Object();
    TaskHooks.pools.submitted(task, pool);
    return work -> {
      TaskHooks.pools.workerTakes(task, pool);
      work.run();
      TaskHooks.pools.workerIdle();
    };
  }

  /** Does the same for a task of a request's. */
  public Consumer<Runnable> taskOf(String request) {
    List<Consumer<Runnable>> task = new ArrayList<>();
    inRequest(request, () -> task.add(submit()));
    return task.get(0);
  }

  /** Has the thread record something, as any call would. */
  public void work() {
    stack().drop(Long.MAX_VALUE >> 8);
  }

  /** Returns the request that the thread works for as far as the agent knows, or "nobody". */
  public String worksFor() {
    return names.getOrDefault(stack().top().requester, "nobody");
  }

  public TaskStack stack() {
    return recorder.currentProbe().tasks();
  }

  /**
   * Ends the recording, requires that the agent had no fault, and returns the facts of its tasks.
   */
  public List<String> facts() throws IOException {
    assertThat(recording.finish()).doesNotContain("lost");
    try (ZipFile zip = new ZipFile(folder.resolve("t.zip").toFile())) {
      String details =
          new String(
              zip.getInputStream(zip.getEntry("details")).readAllBytes(), StandardCharsets.UTF_8);
      return details
          .lines()
          .filter(line -> line.startsWith("HF:"))
          .map(line -> line.split(":", -1)[3])
          .toList();
    }
  }
}
