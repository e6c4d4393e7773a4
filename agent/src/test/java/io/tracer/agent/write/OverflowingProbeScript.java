package io.tracer.agent.write;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.IdField;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.catalog.CallSite;
import io.tracer.agent.catalog.CatchBlock;
import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.follow.Followers;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.step.StepRecorder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Calls the probes as woven code would, with its guards, while a {@link ShortStack} overflows. It
 * must be loaded by one.
 */
public final class OverflowingProbeScript {
  private static final TracedClass OWNER = new TracedClass("a/B", "B.java", null);
  private static final int MAIN = method("main");
  private static final int WORK = method("work");
  private static final int CONSTRUCTOR = method("<init>");

  private final List<String> happened = new ArrayList<>();
  private final ThreadProbe probe;

  /** Has the field of {@link IdField}. */
  static final class Thing {
    @SuppressWarnings("unused")
    private long tracer$id;
  }

  private OverflowingProbeScript(ThreadProbe probe) {
    this.probe = probe;
  }

  /**
   * Writes a trace into the folder. Returns the program's returns and catches, or null if its
   * probes made too few calls for one to overflow.
   */
  public static List<String> play(Path folder, String options, int after, int times)
      throws Exception {
    HandDrivenRecording recording = new HandDrivenRecording(folder, options);
    recording.recorder.objects.keepIdsOnly(options.contains("objects=ids"));
    new Followers(recording.recorder).activate();
    StepHooks.activate(new StepRecorder(recording.recorder, new Options(options), true));
    OverflowingProbeScript script = new OverflowingProbeScript(recording.recorder.currentProbe());
    boolean overflowed = script.main(after, times);
    recording.finish();
    return overflowed ? script.happened : null;
  }

  private static int method(String name) {
    TracedMethod method = TracedMethod.register(OWNER, name, "()V", 1, false);
    method.sites.add(new CallSite("a/B", "work", "()V", 2));
    method.catchBlocks.add(new CatchBlock("java/lang/Throwable", 3, false));
    return method.id;
  }

  private boolean main(int after, int times) {
    List<Thing> things = List.of(new Thing(), new Thing(), new Thing());
    int depth = probe.enter(MAIN);
    ShortStack.overflow(after, times);
    try {
      work(depth, things.get(0), () -> {});
      work(depth, things.get(0), this::fail);
    } catch (IllegalStateException | StackOverflowError thrown) {
      caught(thrown, depth);
    }
    try {
      construct(things.get(1), things.get(2));
      fork(() -> work(depth, things.get(0), () -> {}));
      query();
      requestAsynchronously();
    } catch (StackOverflowError thrown) {
      caught(thrown, depth);
    }
    boolean overflowed = ShortStack.recover();
    things.forEach(thing -> exit(probe.enter(thing, WORK), "work"));
    exit(depth, "main");
    return overflowed;
  }

  private void work(int caller, Thing self, Runnable body) {
    probe.calling(self, caller, 0);
    within(probe.enter(self, WORK), "work", body);
    probe.returning(caller, 0);
    happened.add("RETURNING work");
  }

  private void fail() {
    throw new IllegalStateException();
  }

  private void construct(Thing plain, Thing delegating) {
    exit(probe.enterNew(plain, CONSTRUCTOR), "<init>");
    int depth = probe.enterConstructor(CONSTRUCTOR);
    within(depth, "<init>", () -> probe.constructed(delegating, depth));
  }

  private static void fork(Runnable task) {
    TaskHooks.forks.forked(task, null);
    int token = TaskHooks.forks.runs(task);
    try {
      task.run();
    } finally {
      TaskHooks.end(token);
    }
  }

  private void query() {
    step("SELECT t", () -> StepHooks.sql().execute(this, "select a from t"), s -> s.leave(null));
  }

  private void requestAsynchronously() {
    Object[] origin = {"http", "stock", 80};
    step("GET /a", () -> StepHooks.http().begin(this, "GET", origin, "/a", true), s -> s.end(null));
  }

  /** As a library's method with its advice, and the guards around that. */
  private void step(String name, Runnable begin, Consumer<Step> end) {
    HookedCall call = probe.beginHooked("step", false, false);
    advise(begin);
    happened.add("RETURN " + name);
    if (call.step != null) {
      advise(() -> end.accept(call.step));
    }
    probe.hookedCall = call.outer;
    probe.suspended = call.wasSuspended;
    try {
      call.leave();
    } catch (StackOverflowError tooDeep) {
      probe.missed++;
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // As the woven code does.
  private static void advise(Runnable advice) {
    try {
      advice.run();
    } catch (StackOverflowError tooDeep) {
      CallHooks.adviceFault = tooDeep;
    }
  }

  private void within(int depth, String method, Runnable body) {
    try {
      body.run();
    } catch (IllegalStateException | StackOverflowError thrown) {
      try {
        probe.threw(thrown, depth, 4);
      } catch (StackOverflowError inferredByTheWriter) {
        throw thrown;
      }
      throw thrown;
    }
    exit(depth, method);
  }

  private void exit(int depth, String method) {
    happened.add("RETURN " + method);
    try {
      probe.exit(depth, 4);
    } catch (StackOverflowError tooDeep) {
      probe.missed++;
    }
  }

  private void caught(Throwable thrown, int depth) {
    happened.add("HANDLE main");
    try {
      probe.caught(thrown, depth, 0);
    } catch (StackOverflowError tooDeep) {
      probe.missed++;
    }
  }
}
