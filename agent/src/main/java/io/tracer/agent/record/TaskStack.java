package io.tracer.agent.record;

import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.TaskFact;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that one thread is running, and the records about them. Tasks nest when a thread helps
 * with another task while it joins. Call everything here with the thread's probe suspended.
 */
public final class TaskStack extends StateHolder implements TaskDrops {

  private static final AtomicLong LAST_TASK = new AtomicLong();
  private static final int MAX_RESERVED = 1024;

  /** The low bits of the thread's id. */
  public final int thread;

  /** While above 0, what this thread hands off is nobody's: it starts a pool's worker, say. */
  public int detached;

  /** The stamp of the last hand-off. */
  public long handedOffAt;

  /** The {@link #thread} whose hand-off this one found last, and so will likely find the next. */
  public int lastGiver;

  public final Current current = new Current();

  private final ThreadProbe probe;

  /** The first stands for the thread outside all tasks. */
  private TaskFrame[] frames = {new TaskFrame()};

  /** The last shared task that was made here, and where the buffer stood after that. */
  private @Nullable SharedTask lastShared;

  private long lastSharedAt;

  private int size;

  /** The frame at that size, which hot streams ask for with each item. */
  private TaskFrame top = frames[0];

  private long lastMark;
  private long lastNumber;
  private long lastReserved;
  private int numbersToReserve = 1;

  /** Shows whom the thread works for, to those that must not keep the whole stack alive. */
  public static final class Current {
    public @Nullable Requester requester;
  }

  TaskStack(ThreadProbe probe) {
    this.probe = probe;
    this.thread = (int) probe.threadId;
  }

  /** Tells whether work that is handed off now has a request, test or call to belong to. */
  public boolean hasOwner() {
    return detached == 0
        && (probe.depth > probe.floor
            || probe.skipping
            || frames[size].worksForRequest()
            || frames[size].wholeRun == HandOffKind.TEST);
  }

  public TaskFrame top() {
    return top;
  }

  /** Returns the frame of the task with this token, or for 0 the one outside all tasks. */
  public TaskFrame frame(int token) {
    return frames[token];
  }

  /** Returns whom work that is handed off now is for. */
  public @Nullable Requester requester() {
    Requester current = frames[size].requester;
    return current != null && hasOwner() ? current : null;
  }

  /** Returns how many recorded calls are open. */
  public int callDepth() {
    return probe.depth;
  }

  /**
   * Returns the same number as the last time only if the thread is still in the same call and the
   * same task. A hand-off that was made then would stand at the same place now.
   */
  public long callMark() {
    if (probe.markedDepth != probe.depth) {
      probe.markedDepth = probe.depth;
      lastMark++;
    }
    return lastMark;
  }

  /** Returns a number that changes whenever this thread records something. */
  public long position() {
    return probe.buffer.position();
  }

  /** Returns the new task's number. */
  public long handOff(HandOffKind kind) {
    if (!hasOwner()) {
      return Records.NOBODYS_TASK;
    }
    frames[size].hasGiven = true;
    if (probe.depth > probe.floor) {
      return record(kind);
    }
    return probe.skipping ? Records.PASSED_OVER_TASK : record(kind) | Records.OUTSIDE_TRIGGERS;
  }

  /** Returns the number of a new request, which has no owner. */
  public long handOffRequest() {
    return record(HandOffKind.REQUEST) | Records.OUTSIDE_TRIGGERS;
  }

  /**
   * Returns the task of callbacks that are registered now, with a hold for one of them. A pipeline
   * registers dozens at once, and they share a task so that the trace needs no line for each.
   */
  public SharedTask shareHandOff() {
    SharedTask running = probe.depth <= frames[size].callDepth ? frames[size].shared : null;
    SharedTask known = running != null ? running : justShared();
    if (known != null && known.hold()) {
      return known;
    }
    SharedTask made = handOffShared(HandOffKind.CALLBACK);
    lastShared = made;
    lastSharedAt = position();
    return made;
  }

  /** Hands off a task of a kind that repeats. */
  public SharedTask handOffShared(HandOffKind kind) {
    long number = handOff(kind);
    return new SharedTask(number, handedOffAt, requester());
  }

  /** Returns the shared task that was made here if nothing has been recorded since. */
  public @Nullable SharedTask justShared() {
    return lastSharedAt == position() ? lastShared : null;
  }

  private long record(HandOffKind kind) {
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
  public int begin(
      long number, long since, boolean queued, RunKind kind, @Nullable Requester requester) {
    int token = token();
    boolean skips = number == Records.PASSED_OVER_TASK;
    long task = skips ? Records.NOBODYS_TASK : number & ~Records.OUTSIDE_TRIGGERS;
    if (task == Records.NOBODYS_TASK
        && probe.depth <= probe.floor
        && skips == probe.skipping
        && requester == frames[size].requester) {
      return token; // The thread works for nobody as it is.
    }
    if (token == frames.length) {
      TaskFrame[] more = new TaskFrame[2 * token];
      System.arraycopy(frames, 0, more, 0, token);
      for (int i = token; i < more.length; i++) {
        more[i] = new TaskFrame();
      }
      frames = more;
    }
    probe.buffer.reserve(4);
    long now = queued && task != Records.NOBODYS_TASK ? System.nanoTime() : Records.NO_STAMP;
    // Even on a coarse clock, the merger must write the hand-off first.
    long stamp = task == Records.NOBODYS_TASK || now > since ? now : probe.buffer.stampAfter(since);
    probe.buffer.append(stamp, Records.beginHeader(kind), task, now > since ? now - since : 0);
    TaskFrame begun = frames[++size];
    top = begun;
    begun.task = number;
    begun.requester = requester;
    current.requester = requester;
    probe.markedDepth = ThreadProbe.UNMARKED;
    begun.callDepth = probe.depth;
    begun.outerSkipping = probe.skipping;
    begun.outerFloor = probe.floor;
    probe.skipping = skips;
    probe.floor = task == Records.NOBODYS_TASK || task != number ? probe.depth : -1;
    return token;
  }

  /** Begins a run of a shared task, and returns the token that ends it. */
  public int begin(SharedTask task) {
    return begin(task, task.requester);
  }

  /** The same for a run that the converter may leave with the work around it. */
  public int begin(SharedTask task, @Nullable Requester requester) {
    int token = begin(task.number, task.since, false, RunKind.ONE_OF_MANY, requester);
    if (size == token) {
      frames[size].shared = task;
    }
    return token;
  }

  /** Begins one run of a periodic task, and returns the token that ends it. */
  public int beginJob() {
    long number = record(HandOffKind.JOB);
    int token =
        begin(number | Records.OUTSIDE_TRIGGERS, handedOffAt, false, RunKind.ONLY, new Requester());
    frames[size].wholeRun = HandOffKind.JOB;
    return token;
  }

  /** Does the same for a test, which stays beneath any trigger that its runner is beneath. */
  public int beginTest(CallAttribute name) {
    int floor = probe.floor;
    boolean skipping = probe.skipping;
    long number = record(HandOffKind.TEST);
    int token = begin(number, handedOffAt, false, RunKind.ONLY, new Requester());
    probe.floor = floor;
    probe.skipping = skipping;
    frames[size].wholeRun = HandOffKind.TEST;
    describeTest(name);
    return token;
  }

  /** Gives the innermost test an attribute, if one is running. */
  public void describeTest(CallAttribute attribute) {
    for (int frame = size; frame > 0; frame--) {
      if (frames[frame].wholeRun == HandOffKind.TEST) {
        probe.buffer.appendAttribute(attribute);
        note(Records.header(Records.REQUEST_HAS, 0, 0), frames[frame].task);
        return;
      }
    }
  }

  /** Begins work that belongs to no call, and returns the token that ends it. */
  public int beginForNobody() {
    return begin(Records.NOBODYS_TASK, 0, false, RunKind.ONLY, null);
  }

  public void endDownTo(int token) {
    while (token > 0 && size >= token) {
      if (probe.loopStep == probe.depth && probe.loopStep > frames[size].callDepth) {
        StepCalls.closeLoopStep(probe);
      }
      probe.buffer.reserve(2);
      // Dated early, the end of a test could precede its work on another thread.
      long stamp = frames[size].wholeRun == HandOffKind.TEST ? System.nanoTime() : Records.NO_STAMP;
      probe.buffer.append(stamp, Records.header(Records.TASK_ENDED, 0, 0));
      TaskFrame ended = frames[size--];
      probe.markedDepth = ThreadProbe.UNMARKED;
      top = frames[size];
      current.requester = top.requester;
      probe.floor = ended.outerFloor;
      probe.skipping = ended.outerSkipping;
      ended.clear();
    }
  }

  /** The task may still run, but then for nobody. */
  public void forget(long task) {
    note(Records.header(Records.TASK_FORGOTTEN, 0, 0), task);
  }

  /** Records something that the converter needs in order to place the task's runs. */
  public void tell(long task, TaskFact fact) {
    tell(task, fact, Records.NO_CLASS);
  }

  public void tellThrown(long task, Throwable thrown) {
    tell(task, TaskFact.THREW, probe.slow.classIdOf(probe, thrown));
  }

  public void describe(SharedTask request, CallAttribute attribute) {
    probe.buffer.appendAttribute(attribute);
    note(Records.header(Records.REQUEST_HAS, 0, 0), request.number);
  }

  public void answer(SharedTask request) {
    note(Records.header(Records.REQUEST_ANSWERED, 0, 0), request.number);
  }

  /** This needs the clock: dated early, it could precede the task's run on another thread. */
  @Override
  public void drop(long task) {
    probe.buffer.appendDroppedTask(task);
  }

  private void tell(long task, TaskFact fact, int subjectClass) {
    if (task > Records.NOBODYS_TASK) {
      note(Records.factHeader(fact, subjectClass), task);
    }
  }

  private void note(long header, long task) {
    probe.buffer.reserve(3);
    probe.buffer.append(System.nanoTime(), header, task & ~Records.OUTSIDE_TRIGGERS);
  }
}
