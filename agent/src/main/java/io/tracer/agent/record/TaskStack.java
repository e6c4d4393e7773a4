package io.tracer.agent.record;

import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.format.HandOffKind;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The tasks that one thread is running, and the records about them. Tasks nest when a thread helps
 * with another task while it joins. Call everything here with the thread's probe suspended.
 */
public final class TaskStack {

  private static final AtomicLong LAST_TASK = new AtomicLong();
  private static final int MAX_RESERVED = 1024;

  /** The low bits of the thread's id. */
  public final int thread;

  /** While above 0, what this thread hands off is nobody's: it starts a pool's worker, say. */
  public int detached;

  /** The token of the task that this thread runs as a pool's or a timer's worker, or 0. */
  public int workerToken;

  /** The token of the innermost loop that resumes suspended calls, or 0. */
  public int resumeToken;

  /** The stamp of the last hand-off. */
  public long handedOffAt;

  /** The {@link #thread} whose hand-off this one found last, and so will likely find the next. */
  public int lastGiver;

  private final ThreadProbe probe;
  private int[] outerFloors = new int[4];
  private boolean[] outerSkips = new boolean[4];
  private int size;
  private long lastNumber;
  private long lastReserved;
  private int numbersToReserve = 1;

  TaskStack(ThreadProbe probe) {
    this.probe = probe;
    this.thread = (int) probe.threadId;
  }

  /** Tells whether work that is handed off now has a call to belong to, traced or passed over. */
  public boolean hasOwner() {
    return detached == 0 && (probe.depth > probe.floor || probe.skipping);
  }

  /** Returns the new task's number. */
  public long handOff(HandOffKind kind) {
    if (!hasOwner()) {
      return Records.NOBODYS_TASK;
    }
    if (probe.depth <= probe.floor) {
      return Records.PASSED_OVER_TASK;
    }
    if (lastNumber == lastReserved) { // Busy threads take numbers in ever larger blocks.
      lastReserved = LAST_TASK.addAndGet(numbersToReserve);
      lastNumber = lastReserved - numbersToReserve;
      numbersToReserve *= numbersToReserve < MAX_RESERVED ? 2 : 1;
    }
    long task = ++lastNumber;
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
   * @param since the stamp of its hand-off, or of its later entry into a queue
   * @param queued whether it has waited in a queue since then
   * @return the token that ends it
   */
  public int begin(long number, long since, boolean queued, RunKind kind) {
    int token = token();
    boolean skips = number == Records.PASSED_OVER_TASK;
    long task = skips ? Records.NOBODYS_TASK : number;
    if (task == Records.NOBODYS_TASK && probe.depth <= probe.floor && skips == probe.skipping) {
      return token; // The thread works for nobody as it is.
    }
    if (size == outerFloors.length) {
      int[] more = new int[2 * size];
      System.arraycopy(outerFloors, 0, more, 0, size);
      boolean[] moreSkips = new boolean[2 * size];
      System.arraycopy(outerSkips, 0, moreSkips, 0, size);
      outerSkips = moreSkips;
      outerFloors = more;
    }
    probe.buffer.reserve(4);
    long now = queued && task != Records.NOBODYS_TASK ? System.nanoTime() : Records.NO_STAMP;
    // Even on a coarse clock, the merger must write the hand-off first.
    long stamp = task == Records.NOBODYS_TASK || now > since ? now : probe.buffer.stampAfter(since);
    probe.buffer.append(stamp, Records.beginHeader(kind), task, now > since ? now - since : 0);
    outerSkips[size] = probe.skipping;
    probe.skipping = skips;
    outerFloors[size++] = probe.floor;
    probe.floor = task == Records.NOBODYS_TASK ? probe.depth : -1;
    return token;
  }

  public void endDownTo(int token) {
    while (token > 0 && size >= token) {
      probe.buffer.reserve(2);
      probe.buffer.append(Records.NO_STAMP, Records.header(Records.TASK_ENDED, 0, 0));
      probe.floor = outerFloors[--size];
      probe.skipping = outerSkips[size];
    }
  }

  /** The task may still run, but then for nobody. */
  public void forget(long task) {
    probe.buffer.reserve(3);
    probe.buffer.append(System.nanoTime(), Records.header(Records.TASK_FORGOTTEN, 0, 0), task);
  }

  /** This needs the clock: dated early, it could precede the task's run on another thread. */
  public void drop(long task) {
    probe.buffer.appendDroppedTask(task);
  }
}
