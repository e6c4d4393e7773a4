package io.tracer.agent.record;

import io.tracer.agent.boot.Hub;
import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.Jvm;
import io.tracer.model.internal.jit.DontInline;

/** The application's side of one recording: everything that its threads write to. */
public final class Recorder extends Hub {
  public final ChunkPool pool = new ChunkPool();
  public final ClassNames classes = new ClassNames();
  public final ObjectTable objects = new ObjectTable(classes);
  public final ThreadTable threads = new ThreadTable(pool);
  public final Notes notes = new Notes(pool, classes);

  public final Faults faults = new Faults();
  private final SlowPaths slowPaths;
  private final Runnable atJvmEnd;

  /** Always suspended. Serves the agent's threads, and all threads once recording has ended. */
  private final ThreadProbe inert;

  public Recorder(boolean followsObjects, Runnable atJvmEnd) {
    this.slowPaths = new SlowPaths(objects, classes, faults, followsObjects);
    this.atJvmEnd = atJvmEnd;
    this.inert = new ThreadProbe(0, pool, objects, slowPaths);
  }

  @Override
  public ThreadProbe currentProbe() {
    Thread thread = Thread.currentThread();
    ThreadProbe probe = threads.peek(Jvm.threadId(thread));
    return probe != null ? probe : firstProbe(thread);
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
      if (threads.find(Jvm.threadId(thread)) == null) {
        ThreadProbe probe = new ThreadProbe(Jvm.threadId(thread), pool, objects, slowPaths);
        introduce(probe, thread); // Before it is in the table, where its thread could find it.
        probe.suspended = false;
        threads.add(probe);
      }
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  @Override
  protected void onThreadRenamed(Thread thread) {
    ThreadProbe own = currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      if (threads.find(Jvm.threadId(thread)) != null) {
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
      ending.buffer.reserve(2);
      ending.buffer.append(System.nanoTime(), Records.header(Records.THREAD_ENDED, 0, 0));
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
    Jvm.pin();
    try {
      ThreadProbe probe = new ThreadProbe(id, pool, objects, slowPaths);
      ThreadProbe known = threads.add(probe);
      if (known == probe) {
        try {
          introduce(probe, thread); // After it is in the table, where traced JDK code will look.
        } finally {
          probe.suspended = false;
        }
      }
      return known;
    } catch (OutOfMemoryError full) {
      missed++;
      return inert;
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
      return inert;
    } finally {
      Jvm.unpin();
    }
  }

  /** A virtual thread gets its TB only with its first traced call. */
  private static void introduce(ThreadProbe probe, Thread thread) {
    probe.virtual = thread.getClass().getName().equals("java.lang.VirtualThread");
    long now = System.nanoTime();
    probe.buffer.appendThreadName(now, probe.threadId, nameOf(thread));
    if (!probe.virtual) {
      probe.buffer.reserve(2);
      probe.buffer.append(now, Records.header(Records.THREAD_STARTED, 0, 0));
    }
  }

  private static String nameOf(Thread thread) {
    String name = JdkFields.threadName(thread);
    return name == null ? "" : name;
  }
}
