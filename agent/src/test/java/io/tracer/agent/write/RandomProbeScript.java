package io.tracer.agent.write;

import io.tracer.agent.catalog.CallSite;
import io.tracer.agent.catalog.CatchBlock;
import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Plays one random program, with threads, objects and tasks, into several recorders at once. */
final class RandomProbeScript implements AutoCloseable {
  private static final String DESCRIPTOR = "(I)V";

  private final Random random;
  private final List<Recorder> recorders;
  private final List<TracedMethod> methods = new ArrayList<>();
  private final TracedMethod constructor;
  private final List<Object> objects = new ArrayList<>();
  private final List<Actor> actors = new ArrayList<>();

  /** For each hand-off, its number in each recorder. */
  private final ArrayDeque<long[]> queued = new ArrayDeque<>();

  private static final class Actor {
    final ExecutorService thread = Executors.newSingleThreadExecutor();

    /** The depth of each open call, and the negated token of each open task. */
    final ArrayDeque<Integer> open = new ArrayDeque<>();

    /** Keeps the receivers of open calls alive. */
    final ArrayDeque<Object> receivers = new ArrayDeque<>();
  }

  RandomProbeScript(Random random, List<Recorder> recorders) {
    this.random = random;
    this.recorders = recorders;
    for (int type = 0; type < 4; type++) {
      TracedClass owner = new TracedClass("a/C" + type, "C.java", null);
      for (int i = 0; i < 4; i++) {
        // Two of each name, which only their lines tell apart.
        TracedMethod method = TracedMethod.register(owner, "m" + i / 2, DESCRIPTOR, 10 + i, true);
        method.sites.add(new CallSite("a/Target", "aim", "()V", 20 + i));
        method.catchBlocks.add(new CatchBlock("java/lang/Exception", 30 + i, false));
        methods.add(method);
      }
    }
    constructor =
        TracedMethod.register(new TracedClass("a/New", "", null), "<init>", "()V", 1, false);
    for (int i = 0; i < 3; i++) {
      actors.add(new Actor());
    }
  }

  void step() throws Exception {
    int index = random.nextInt(actors.size());
    Actor actor = actors.get(index);
    if (actor.open.isEmpty() && random.nextInt(8) == 0) {
      Thread ending = actor.thread.submit(Thread::currentThread).get();
      actor.thread.shutdown();
      ending.join();
      recorders.forEach(recorder -> recorder.adopt(ending));
      actors.set(index, new Actor());
    } else {
      actor.thread.submit(() -> act(actor)).get();
    }
  }

  void collectGarbage() {
    objects.subList(0, objects.size() / 2).clear();
    System.gc();
    recorders.forEach(recorder -> recorder.objects.sweep());
  }

  @Override
  public void close() {
    actors.forEach(actor -> actor.thread.shutdown());
  }

  private void act(Actor actor) {
    List<ThreadProbe> probes = recorders.stream().map(Recorder::currentProbe).toList();
    int choice = random.nextInt(20);
    int top = actor.open.isEmpty() ? 0 : actor.open.peek();
    if ((choice < 7 || actor.open.size() > 6) && top != 0) {
      leave(actor, probes);
    } else if (choice == 7 && top > 0) {
      probes.forEach(probe -> probe.caught(new IllegalStateException(), top, 0));
    } else if (choice == 8 && top > 0) {
      queued.add(probes.stream().mapToLong(p -> p.tasks().handOff(HandOffKind.POOL)).toArray());
    } else if (choice == 9 && !queued.isEmpty()) {
      long[] numbers = queued.remove();
      actor.open.push(-probes.get(0).tasks().token());
      for (int i = 0; i < numbers.length; i++) {
        TaskStack tasks = probes.get(i).tasks();
        tasks.begin(numbers[i], System.nanoTime(), false, RunKind.ONLY, null);
      }
      enter(actor, probes, 0); // An empty task may or may not be written.
    } else if (choice == 10) {
      Object made = random.nextBoolean() ? new Object() : new int[0];
      objects.add(made);
      for (ThreadProbe probe : probes) {
        int depth = probe.enterConstructor(constructor.id);
        probe.constructed(made, depth);
        probe.exit(depth, 2);
      }
    } else {
      enter(actor, probes, top);
    }
  }

  private void enter(Actor actor, List<ThreadProbe> probes, int caller) {
    int id = methods.get(random.nextInt(methods.size())).id;
    int argument = random.nextInt(1000);
    Object self = objects.isEmpty() ? null : objects.get(random.nextInt(objects.size()));
    int depth = 0;
    for (ThreadProbe probe : probes) {
      if (caller > 0) {
        probe.calling(self, caller, 0);
      }
      probe.value(argument, 'I');
      depth = self == null ? probe.enter(id) : probe.enter(self, id);
    }
    actor.open.push(depth);
    actor.receivers.push(self == null ? this : self);
  }

  private void leave(Actor actor, List<ThreadProbe> probes) {
    int top = actor.open.pop();
    if (top < 0) {
      probes.forEach(probe -> probe.tasks().endDownTo(-top));
      return;
    }
    boolean throwing = random.nextInt(5) == 0;
    int line = 40 + random.nextInt(2);
    for (ThreadProbe probe : probes) {
      if (throwing) {
        probe.threw(new IllegalStateException(), top, line);
      } else {
        probe.exit(top, line);
      }
      if (!throwing && !actor.open.isEmpty() && actor.open.peek() > 0) {
        probe.returning(top - 1, 0);
      }
    }
    actor.receivers.pop();
  }
}
