package io.tracer.agent.record;

import io.tracer.model.internal.format.HandOffKind;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The tasks that one thread is running, and the records about them. Tasks nest when a thread helps
 * with another task while it joins. Call everything here with the thread's probe suspended.
 */
public final class TaskStack {
  /** The task of work that nobody handed off from traced code. */
  public static final long NOBODYS = 0;

  private static final AtomicLong LAST_TASK = new AtomicLong();

  /** While above 0, what this thread hands off is nobody's: it starts a pool's worker, say. */
  public int detached;

  /** The token of the task that this thread runs as a pool's or a timer's worker, or 0. */
  public int workerToken;

  /** The token of the innermost loop in which Kotlin resumes calls, or 0. */
  public int resumeToken;

  /** The identity hash of the task object that began last, and how long that had waited. */
  public int runningHash;

  public long runningWaited;

  /** The stamp of the last hand-off. */
  public long handedOffAt;

  private final ThreadProbe probe;
  private int[] outerFloors = new int[4];
  private int size;

  TaskStack(ThreadProbe probe) {
    this.probe = probe;
  }

  /** Tells whether work that is handed off now has a traced call to belong to. */
  public boolean hasOwner() {
    return detached == 0 && probe.depth > probe.floor;
  }

  /** Returns the new task's number. */
  public long handOff(HandOffKind kind) {
    if (!hasOwner()) {
      return NOBODYS;
    }
    long task = LAST_TASK.incrementAndGet();
    probe.buffer.reserve(3);
    handedOffAt = System.nanoTime();
    probe.buffer.append(handedOffAt, Records.handOffHeader(kind), task);
    return task;
  }

  /** Returns what {@link #endDownTo} needs to end all tasks that begin from now on. Never 0. */
  public int token() {
    return size + 1;
  }

  /**
   * Begins a task.
   *
   * @param handedOff the stamp of its hand-off
   * @param waited the time that it spent in a queue, or -1 for all the time since its hand-off
   */
  public void begin(long task, long handedOff, long waited) {
    runningWaited = 0;
    if (task == NOBODYS && probe.depth <= probe.floor) {
      return; // The thread works for nobody as it is.
    }
    if (size == outerFloors.length) {
      int[] more = new int[2 * size];
      System.arraycopy(outerFloors, 0, more, 0, size);
      outerFloors = more;
    }
    probe.buffer.reserve(4);
    long now = System.nanoTime();
    // Even on a coarse clock, the merger must write the hand-off first.
    long stamp = task == NOBODYS || now > handedOff ? now : handedOff + 1;
    runningWaited = task == NOBODYS ? 0 : waited < 0 ? stamp - handedOff : waited;
    probe.buffer.append(stamp, Records.header(Records.TASK_BEGAN, 0, 0), task, runningWaited);
    outerFloors[size++] = probe.floor;
    probe.floor = task == NOBODYS ? probe.depth : -1;
  }

  public void endDownTo(int token) {
    while (token > 0 && size >= token) {
      probe.buffer.reserve(2);
      probe.buffer.append(System.nanoTime(), Records.header(Records.TASK_ENDED, 0, 0));
      probe.floor = outerFloors[--size];
    }
  }

  public void drop(long task) {
    probe.buffer.appendDroppedTask(task);
  }
}
