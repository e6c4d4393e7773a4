package io.tracer.agent.record;

import io.tracer.agent.boot.Hub;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.Jvm;
import io.tracer.agent.catalog.NameFilter;
import io.tracer.agent.mask.ThreadNames;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.agent.record.identity.ObjectTable;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.jit.DontInline;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The application's side of one recording: everything that its threads write to. */
public final class Recorder extends Hub {
  public final ChunkPool pool = new ChunkPool();
  public final ClassNames classes = new ClassNames();
  public final ObjectTable objects = new ObjectTable(classes);
  public final ThreadTable threads = new ThreadTable(pool);
  public final Notes notes = new Notes(pool, classes);

  public final Faults faults = new Faults();

  /** The classes whose methods tell when they are called back, with dots. */
  public final NameFilter callbackClasses = new NameFilter();

  public final AtomicLong forgottenTasks = new AtomicLong();
  public final AtomicLong unlistedSteps = new AtomicLong();
  public final AtomicLong untimedSteps = new AtomicLong();
  public final AtomicLong unseenMessages = new AtomicLong();
  public final CallFilter filter;

  /** The events of threads for which the table had no room. A race may lose a count. */
  public long crowdedOut;

  /** Whether any message has had its step. */
  public boolean hasProcessedMessages;

  /** The last that the agent has asked for. */
  public volatile @Nullable CollectionPause pause;

  /** Set before the recording starts. */
  public boolean followsHandOffs;

  /** Tells the application's classes from its libraries'. Set before the recording starts. */
  public @Nullable ClassValue<Boolean> ownClasses;

  public PackageTrees ownPackages = new PackageTrees();

  private final SlowPaths slowPaths;
  private final Runnable atJvmEnd;

  /** Always suspended. Serves the agent's threads, and all threads once recording has ended. */
  private final ThreadProbe inert;

  public Recorder(boolean followsObjects, CallFilter filter, Runnable atJvmEnd) {
    this.filter = filter;
    this.slowPaths = new SlowPaths(objects, classes, faults, followsObjects);
    this.atJvmEnd = atJvmEnd;
    this.inert = newProbe(0);
  }

  @Override
  public ThreadProbe currentProbe() {
    Thread thread = Thread.currentThread();
    ThreadProbe probe = threads.peek(Jvm.threadId(thread));
    return probe != null ? probe : firstProbe(thread);
  }

  /** May say no by mistake while the table of threads grows. */
  public boolean hasProbe() {
    return threads.peek(Jvm.threadId(Thread.currentThread())) != null;
  }

  /** Returns this thread's tasks, unless it has none yet. Makes no probe, and records nothing. */
  public @Nullable TaskStack tasksIfAny() {
    ThreadProbe probe = threads.peek(Jvm.threadId(Thread.currentThread()));
    return probe == null ? null : probe.tasks;
  }

  public boolean isClosed() {
    return pool.closed;
  }

  /** Releases waiting threads and the recording's memory. Probes do nothing from now on. */
  public void close() {
    pool.close();
    threads.clear();
    objects.clear();
  }

  /** Gives a thread that was running before the agent its TB. */
  public void adopt(Thread thread) {
    onThreadStarting(thread);
    if (!thread.isAlive()) {
      onThreadEnding(thread);
    }
  }

  @Override
  protected void onThreadStarting(Thread thread) {
    if (thread instanceof AgentThread || isClosed()) {
      return;
    }
    ThreadProbe own = currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      introduceStarting(thread, wasSuspended || !followsHandOffs ? null : own);
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  /** Gives a thread its probe before it runs. All that it does is a task of {@code starter}'s. */
  public void introduceStarting(Thread thread, @Nullable ThreadProbe starter) {
    if (threads.find(Jvm.threadId(thread)) != null) {
      return;
    }
    if (!awaitRoomFor(thread, starter)) {
      if (starter != null && starter.tasks().hasOwner()) { // So that its case is incomplete.
        starter.tasks().forget(starter.tasks().handOff(HandOffKind.THREAD));
        forgottenTasks.incrementAndGet();
      }
      return;
    }
    ThreadProbe probe = newProbe(Jvm.threadId(thread));
    String name =
        starter != null && starter.worksOnInput()
            ? ThreadNames.plainWordsOf(nameOf(thread), runsOwnCode(thread))
            : nameOf(thread);
    introduce(probe, thread, name); // Before it is in the table, where its thread could find it.
    if (starter != null && !ThreadKinds.isService(thread) && starter.tasks().hasOwner()) {
      TaskStack giver = starter.tasks();
      boolean isOfLibrary = !probe.virtual && !runsOwnCode(thread);
      long task = giver.handOff(isOfLibrary ? HandOffKind.LIBRARY_THREAD : HandOffKind.THREAD);
      probe.tasks().begin(task, giver.handedOffAt, false, RunKind.ONLY, giver.requester());
      probe.tasks().top().isThread = true;
      probe.tasks().top().isLibraryThread = isOfLibrary;
    }
    probe.suspended = false;
    threads.add(probe);
  }

  @Override
  protected void onThreadRenamed(Thread thread) {
    ThreadProbe own = currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      // Such a name tells of the work at hand, and nobody can say which of its words are values.
      if (threads.find(Jvm.threadId(thread)) != null && !own.worksOnInput()) {
        notes.threadRenamed(Jvm.threadId(thread), nameOf(thread));
      }
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  /** For a virtual thread this runs on its carrier, after its last instruction. */
  @Override
  protected void onThreadEnding(Thread thread) {
    ThreadProbe ending = threads.find(Jvm.threadId(thread));
    if (ending == null || ending.suspended) {
      return;
    }
    ThreadProbe own = currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspended = true;
    try {
      slowPaths.recordDeferred(ending);
      if (ending.loopStep > 0) {
        StepCalls.closeLoopStep(ending);
      }
      ending.buffer.reserve(2);
      ending.buffer.append(System.nanoTime(), Records.header(Records.THREAD_ENDED, 0, 0));
      threads.noteEnded();
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      own.suspended = wasSuspended;
      ending.suspended = true;
    }
  }

  @Override
  protected void onJvmEnding() {
    atJvmEnd.run();
  }

  @DontInline
  private ThreadProbe firstProbe(Thread thread) {
    long id = Jvm.threadId(thread);
    if (id == 0
        || thread instanceof AgentThread
        || isClosed()
        || JdkFields.threadName(thread) == null) {
      return inert;
    }
    try {
      if (threads.find(id) == null && !awaitRoomForCurrent(thread)) {
        crowdedOut++;
        return inert;
      }
      return register(newProbe(id), thread);
    } catch (OutOfMemoryError full) {
      missed++;
      return inert;
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
      return inert;
    }
  }

  /** Takes the starter's suspended probe, to which it books any wait. */
  private boolean awaitRoomFor(Thread thread, @Nullable ThreadProbe starter) {
    if (starter != null && threads.mustWaitFor(thread)) {
      long start = System.nanoTime();
      threads.awaitWriter();
      starter.spentSince(start);
    }
    return threads.hasRoomFor(thread);
  }

  /** Unpinned, it could leave its carrier while the others wait behind it on theirs. */
  private boolean awaitRoomForCurrent(Thread current) {
    if (threads.mustWaitFor(current)) {
      Jvm.pin();
      try {
        threads.awaitWriter();
      } finally {
        Jvm.unpin();
      }
    }
    return threads.hasRoomFor(current);
  }

  /** Returns the current thread's probe, which is this one unless it had one. */
  private ThreadProbe register(ThreadProbe probe, Thread current) {
    probe.virtual = Jvm.isOnContinuation(); // ThreadKinds runs code that may be traced.
    probe.suspend();
    try {
      ThreadProbe known = threads.add(probe);
      if (known == probe) {
        // After it is in the table, where traced JDK code will look.
        introduce(probe, current, nameOf(current));
      }
      return known;
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  public boolean isOwn(Class<?> type) {
    return ownClasses == null || ownClasses.get(type);
  }

  /** Returns a probe that belongs to no thread. Its users must take turns. */
  ThreadProbe newLane(long id, String name) {
    ThreadProbe lane = new ThreadProbe(id, pool, objects, slowPaths);
    long now = System.nanoTime();
    lane.buffer.appendThreadName(now, id, name);
    return threads.add(lane);
  }

  private boolean runsOwnCode(Thread thread) {
    Object target = JdkFields.threadTarget(thread);
    return isOwn(thread.getClass()) || (target != null && isOwn(target.getClass()));
  }

  private ThreadProbe newProbe(long threadId) {
    return filter.isNeeded()
        ? new FilteringProbe(threadId, pool, objects, slowPaths, filter, notes)
        : new ThreadProbe(threadId, pool, objects, slowPaths);
  }

  /** A virtual thread gets its TB only with its first traced call. */
  private static void introduce(ThreadProbe probe, Thread thread, String name) {
    probe.virtual = ThreadKinds.isVirtual(thread);
    probe.carrier = ThreadKinds.isCarrier(thread);
    long now = System.nanoTime();
    probe.buffer.appendThreadName(now, probe.threadId, name);
    if (!probe.virtual) {
      probe.buffer.reserve(2);
      probe.buffer.append(now, Records.header(Records.THREAD_STARTED, 0, 0));
    }
  }

  private static String nameOf(Thread thread) {
    String name = JdkFields.threadName(thread);
    return name == null ? "" : ThreadNames.beforePath(name);
  }
}
