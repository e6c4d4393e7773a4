package io.tracer.agent.record;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Jvm;
import io.tracer.agent.boot.Probe;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ObjectEntry;
import io.tracer.agent.record.identity.ObjectTable;
import io.tracer.model.internal.jit.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's probe. The common case of entry and exit is here, and runs no JDK code, takes no
 * lock and allocates nothing. Everything else is {@link SlowPaths}', which runs while the probe is
 * suspended, so that JDK code that is traced on request does not record the agent's use of it.
 * Probes are not inlined: copies in every method would cost the JIT more than the calls do.
 *
 * <p>A frame whose entry was not recorded has the depth 0, and its later probes do nothing.
 */
public class ThreadProbe extends Probe {

  static final int UNMARKED = -1;
  private static final int MAX_DEFERRED = 512;

  public final long threadId;
  public final RecordBuffer buffer;
  private final ObjectTable objects;
  final SlowPaths slow;

  boolean virtual;

  /** How often the agent has pinned this virtual thread, and not yet unpinned it. */
  int pins;

  /** Whether the thread carries virtual threads. */
  public boolean carrier;

  /**
   * Open calls up to this depth have nothing to do with the task that the thread is running. It is
   * -1 in a task that traced code handed off, which has an owner even while no call is open.
   */
  int floor;

  /** Whether it works for a trigger's call that {@code sample} has passed over. */
  boolean skipping;

  /** The depth of the open step that lasts for a turn of its caller's loop, or 0. */
  int loopStep;

  /** The depth of the call that {@link TaskStack#callMark} last saw, as long as that call lasts. */
  int markedDepth = UNMARKED;

  @Nullable TaskStack tasks;
  @Nullable ObjectEntry lastReceiver;
  final ObjectEntry copiedEntry = ObjectEntry.forCopies();
  @Nullable Construction construction;

  /** Ends and catches that the stack was too short to record, as headers with their exceptions. */
  long @Nullable [] deferredHeaders;

  @Nullable Object @Nullable [] deferredExceptions;
  int deferredCount;

  /** What stopped the thread while it was where the JVM ignores exceptions. */
  @Nullable Error owed;

  /** How many calls {@code mute} has left out on this thread. */
  public long mutedCalls;

  /** Links in {@link ThreadTable}. */
  @Nullable ThreadProbe nextInBucket;

  public @Nullable ThreadProbe nextNew;

  /** Never true; see {@link #appendEntry}. */
  boolean retainsReceiver;

  @Nullable Object retained;

  /** Starts out suspended. */
  ThreadProbe(long threadId, ChunkPool pool, ObjectTable objects, SlowPaths slow) {
    this.threadId = threadId;
    this.buffer = new RecordBuffer(pool, true);
    this.objects = objects;
    this.slow = slow;
  }

  @Override
  @DontInline
  public int enter(int method) {
    if (suspended) {
      return 0;
    }
    if (!isReady()) {
      return slow.enter(this, null, method, false);
    }
    buffer.append(System.nanoTime(), Records.header(Records.ENTER, depth + 1, method), 0);
    return ++depth;
  }

  @Override
  @DontInline
  public int enter(Object self, int method) {
    if (suspended) {
      return 0;
    }
    ObjectEntry entry = find(self);
    if (entry == null || !entry.announced || !isReady()) {
      return slow.enter(this, self, method, false);
    }
    return appendEntry(self, entry, method);
  }

  @Override
  @DontInline
  public int enterConstructor(int method) {
    return suspended ? 0 : slow.enter(this, null, method, true);
  }

  @Override
  @DontInline
  public int enterNew(@Nullable Object self, int method) {
    if (suspended || construction != null) {
      return enterThenConstructed(self, method);
    }
    if (self == null) {
      return enter(method);
    }
    return isReady() && buffer.hasRoom(6)
        ? slow.enterNew(this, self, method)
        : enterThenConstructed(self, method);
  }

  @Override
  public void delegating(int frameDepth, int site) {
    // Constructors in the arguments may have died unseen, and lie on top.
    for (Construction open = suspended ? null : construction; open != null; open = open.outer) {
      if (open.depth == frameDepth) {
        open.site = site;
        return;
      }
    }
  }

  @Override
  @DontInline
  public void constructed(@Nullable Object self, int frameDepth) {
    if (suspended || frameDepth == 0) {
      return;
    }
    try {
      slow.constructed(this, self, frameDepth);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      // The object gets its OA, under a new id, when it is next seen.
      while (construction != null && construction.depth >= frameDepth) {
        construction = construction.outer;
      }
      missed++;
    }
  }

  @Override
  @DontInline
  public void exit(int frameDepth, int line) {
    if (suspended || frameDepth == 0) {
      return;
    }
    if (isReady() && frameDepth > markedDepth) {
      try {
        buffer.append(System.nanoTime(), Records.header(Records.EXIT, frameDepth, line));
        depth = frameDepth - 1;
        return;
      } catch (StackOverflowError tooDeep) {
        // Deferred below.
      }
    }
    unwind(Records.EXIT, frameDepth, line, null);
  }

  @Override
  @DontInline
  public void threw(Object exception, int frameDepth, int line) {
    if (frameDepth != 0) {
      // A recorded frame is outside the agent. Thread.stop may have kept a probe from resuming.
      suspended = false;
      unwind(Records.THREW, frameDepth, line, exception);
    }
  }

  @Override
  @DontInline
  public void caught(Object exception, int frameDepth, int catchBlock) {
    if (frameDepth != 0) {
      suspended = false;
      unwind(Records.CAUGHT, frameDepth, catchBlock, exception);
    }
  }

  @Override
  @DontInline
  public void calling(@Nullable Object receiver, int frameDepth, int site) {
    if (suspended || frameDepth == 0) {
      return;
    }
    ObjectEntry entry = receiver == null ? null : find(receiver);
    if (isReady() && (receiver == null || entry != null)) {
      long header = Records.header(Records.CALLING, frameDepth, site);
      buffer.append(System.nanoTime(), header, entry == null ? 0 : entry.id());
      depth = frameDepth;
    } else {
      slow.calling(this, receiver, frameDepth, site);
    }
  }

  @Override
  @DontInline
  public void returning(int frameDepth, int site) {
    if (suspended || frameDepth == 0) {
      return;
    }
    if (isReady()) {
      buffer.append(System.nanoTime(), Records.header(Records.RETURNING, frameDepth, site));
      depth = frameDepth;
    } else {
      unwind(Records.RETURNING, frameDepth, site, null);
    }
  }

  @Override
  @DontInline
  public void value(long value, char type) {
    if (suspended) {
      return;
    }
    try {
      if (isReady()) {
        Values.appendPrimitive(value, type, Records.NO_CLASS, buffer);
      } else {
        slow.primitive(this, value, type);
      }
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      missed++;
    }
  }

  @Override
  @DontInline
  public void value(double value, char type) {
    value(Double.doubleToRawLongBits(value), type);
  }

  @Override
  @DontInline
  public void value(@Nullable Object value) {
    if (suspended) {
      return;
    }
    try {
      slow.object(this, value);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      missed++;
    }
  }

  @Override
  @DontInline
  public @Nullable HookedCall beginHooked(String group, boolean outermostOnly, boolean hasRole) {
    if (threadId == 0) {
      return null; // This probe is shared by all the threads that are not recorded.
    }
    try {
      HookedCall call = new DescribedCall(this, group, outermostOnly, hasRole);
      hookedCall = call;
      suspended = true;
      return call;
    } catch (OutOfMemoryError full) {
      missed++;
      return null;
    }
  }

  @Override
  @DontInline
  public int enterHooked(@Nullable Object self, int method) {
    return DescribedCall.enter(this, self, method);
  }

  @Override
  @DontInline
  public void exitHooked(int frameDepth, int line) {
    if (!DescribedCall.holdEnd(this, frameDepth, line, null)) {
      exit(frameDepth, line);
    }
  }

  @Override
  @DontInline
  public void threwHooked(Object exception, int frameDepth, int line) {
    if (!DescribedCall.holdEnd(this, frameDepth, line, exception)) {
      threw(exception, frameDepth, line);
    }
  }

  /** Tells whether a call that began now, and is no trigger, would be left out. */
  boolean isOutsideTriggers() {
    return false;
  }

  /** Tells whether the thread works for a request, or is inside a step such as a message's. */
  boolean worksOnInput() {
    HookedCall call = hookedCall;
    while (call != null && call.step == null) {
      call = call.outer;
    }
    return call != null || loopStep > 0 || (tasks != null && tasks.top().worksForRequest());
  }

  /** Returns the call whose advice has suspended this probe, if what that advice says counts. */
  public @Nullable HookedCall heededAdvice() {
    DescribedCall call = (DescribedCall) hookedCall;
    return call != null && call.advising && call.counts() ? call : null;
  }

  /**
   * To resume, clear {@link #suspended} without a call, which could fail, and then {@link #unpin}.
   */
  public void suspend() {
    if (virtual) {
      Jvm.pin();
      pins++;
    }
    suspended = true;
  }

  /**
   * This call can overflow the stack too, and would leave the thread pinned for good. So a probe
   * that has resumed gives up all its pins, and takes the slow path as long as it has any.
   */
  public void unpin() {
    while (pins > 0) {
      Jvm.unpin();
      pins--;
      if (suspended) {
        return;
      }
    }
  }

  /** Call while suspended. */
  public TaskStack tasks() {
    slow.recordDeferred(this);
    if (tasks == null) {
      tasks = new TaskStack(this);
    }
    return tasks;
  }

  /** Books the time since then to the tracer, instead of the open calls. Call while suspended. */
  public void spentSince(long startNanos) {
    if (depth > 0) {
      long nanos = System.nanoTime() - startNanos;
      buffer.reserve(3);
      buffer.appendTracerTime(nanos);
    }
  }

  /** Keeps what {@code Thread.stop} threw into a transformer, for the next probe to throw again. */
  public void throwLater(Throwable stop) {
    owed = stop instanceof Error ? (Error) stop : null;
  }

  void throwWhatIsOwed() {
    Error stop = owed;
    if (stop != null) {
      owed = null;
      throw stop;
    }
  }

  int appendEntry(Object self, ObjectEntry entry, int method) {
    Jvm.acquireFence();
    long stamp = entry.stampOfCall(System.nanoTime());
    buffer.append(stamp, Records.header(Records.ENTER, depth + 1, method), entry.key);
    // Stands in for Reference.reachabilityFence: freed any earlier, its OF could precede this call.
    if (retainsReceiver) {
      retained = self;
    }
    return ++depth;
  }

  final int enterThenConstructed(@Nullable Object self, int method) {
    int entered = enterConstructor(method);
    constructed(self, entered);
    return entered;
  }

  /** Stores only a change: the collector's write barrier costs as much as the rest of a probe. */
  void remember(@Nullable ObjectEntry entry) {
    if (lastReceiver != entry) {
      lastReceiver = entry;
    }
  }

  private @Nullable ObjectEntry find(Object object) {
    ObjectEntry entry = lastReceiver;
    // Before Java 16, looking at a dead object's entry would keep that object from being freed.
    if (entry == null || ObjectEntry.QUEUED || !entry.refersTo(object)) {
      entry = objects.find(object, copiedEntry);
      remember(entry);
    }
    return entry;
  }

  private boolean isReady() {
    return construction == null
        && (deferredCount | missed | loopStep | pins) == 0
        && owed == null
        && buffer.hasRoom(3);
  }

  /** Records an event that must not throw, or keeps it, without a further call, for later. */
  private void unwind(int kind, int frameDepth, int detail, @Nullable Object exception) {
    markedDepth = UNMARKED;
    long header =
        kind | ((long) frameDepth << Records.A_SHIFT) | ((long) detail << Records.B_SHIFT);
    try {
      slow.unwind(this, header, exception);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      if (deferredHeaders == null || deferredExceptions == null) {
        deferredHeaders = new long[MAX_DEFERRED];
        deferredExceptions = new Object[MAX_DEFERRED];
      }
      if (deferredCount < MAX_DEFERRED) {
        deferredHeaders[deferredCount] = header;
        deferredExceptions[deferredCount++] = exception;
      } else if (kind != Records.THREW) { // The writer infers those from the depth.
        missed++;
      }
      return;
    }
    if (owed != null) {
      throwWhatIsOwed();
    }
  }
}
