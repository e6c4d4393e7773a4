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
   * Begins a task. Reading the clock is much of a task's cost, so that is done only to time a wait.
   *
   * @param handedOff the stamp of its hand-off
   * @param queued the stamp from which it has waited in a queue, or 0 if it has not
   * @param repeats whether it may begin again
   */
  public void begin(long task, long handedOff, long queued, boolean repeats) {
    if (task == NOBODYS && probe.depth <= probe.floor) {
      return; // The thread works for nobody as it is.
    }
    if (size == outerFloors.length) {
      int[] more = new int[2 * size];
      System.arraycopy(outerFloors, 0, more, 0, size);
      outerFloors = more;
    }
    probe.buffer.reserve(4);
    long now = queued == 0 || task == NOBODYS ? Records.NO_STAMP : System.nanoTime();
    // Even on a coarse clock, the merger must write the hand-off first.
    long stamp = task == NOBODYS || now > handedOff ? now : probe.buffer.stampAfter(handedOff);
    long header = Records.header(Records.TASK_BEGAN, repeats ? 1 : 0, 0);
    probe.buffer.append(stamp, header, task, now > queued && queued != 0 ? now - queued : 0);
    outerFloors[size++] = probe.floor;
    probe.floor = task == NOBODYS ? probe.depth : -1;
  }

  public void endDownTo(int token) {
    while (token > 0 && size >= token) {
      probe.buffer.reserve(2);
      probe.buffer.append(Records.NO_STAMP, Records.header(Records.TASK_ENDED, 0, 0));
      probe.floor = outerFloors[--size];
    }
  }

  /** This needs the clock: dated early, it could precede the task's run on another thread. */
  public void drop(long task) {
    probe.buffer.appendDroppedTask(task);
  }
}
