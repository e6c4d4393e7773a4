package io.tracer.agent.record;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.identity.ObjectTable;
import io.tracer.model.internal.jit.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * A probe that applies a {@link CallFilter}. Most of its calls are turned down, so those checks are
 * small enough to be inlined into the application's methods.
 */
final class FilteringProbe extends ThreadProbe {
  /** The depth of a trigger's call that {@code sample} leaves out, with all beneath it. */
  private static final int SKIPPED = -1;

  private final CallFilter filter;
  private final boolean hasTriggers;
  private final Notes notes;
  private final HeldValues held = new HeldValues();

  /** Whether values are held or an error is owed, which even an unrecorded call must see to. */
  private boolean needsAttention;

  /** For each depth, the open call's method and then its start. Used only by {@code mute}. */
  private long[] timed = {};

  FilteringProbe(
      long threadId,
      ChunkPool pool,
      ObjectTable objects,
      SlowPaths slow,
      CallFilter filter,
      Notes notes) {
    super(threadId, pool, objects, slow);
    this.filter = filter;
    this.hasTriggers = filter.hasTriggers;
    this.notes = notes;
  }

  @Override
  public int enter(int method) {
    return turnsDown(method) ? 0 : enterIfWanted(null, method, false);
  }

  @Override
  public int enter(Object self, int method) {
    return turnsDown(method) ? 0 : enterIfWanted(self, method, false);
  }

  @Override
  public int enterConstructor(int method) {
    return construction == null && turnsDown(method) ? 0 : enterIfWanted(null, method, true);
  }

  @Override
  public int enterNew(@Nullable Object self, int method) {
    return enterThenConstructed(self, method);
  }

  @Override
  public void constructed(@Nullable Object self, int frameDepth) {
    if (frameDepth > 0) {
      super.constructed(self, frameDepth);
    }
  }

  @Override
  public void exit(int frameDepth, int line) {
    if (frameDepth != 0 || needsAttention) {
      exitIfRecorded(frameDepth, line);
    }
  }

  @Override
  @DontInline
  public void threw(Object exception, int frameDepth, int line) {
    if (frameDepth == SKIPPED) {
      skipping = false;
    } else if (frameDepth > 0) {
      super.threw(exception, frameDepth, line);
      time(frameDepth);
    }
  }

  @Override
  public void caught(Object exception, int frameDepth, int catchBlock) {
    if (frameDepth > 0) {
      super.caught(exception, frameDepth, catchBlock);
    }
  }

  @Override
  @DontInline
  public void calling(@Nullable Object receiver, int frameDepth, int site) {
    if (settle(frameDepth > 0)) {
      super.calling(receiver, frameDepth, site);
    }
  }

  @Override
  @DontInline
  public void returning(int frameDepth, int site) {
    if (settle(frameDepth > 0)) {
      super.returning(frameDepth, site);
    }
  }

  @Override
  public void value(long value, char type) {
    hold(value, type, null);
  }

  @Override
  public void value(@Nullable Object value) {
    hold(0, HeldValues.OBJECT, value);
  }

  @Override
  public void throwLater(Throwable stop) {
    super.throwLater(stop);
    needsAttention = true;
  }

  /** Answers only the easy cases. */
  private boolean turnsDown(int methodId) {
    TracedMethod method = TracedMethod.withIdIfAny(methodId);
    if (method == null || needsAttention) {
      return false;
    }
    if (isOutsideTriggers()) {
      return !method.isTrigger();
    }
    if (method.muted && !suspended) {
      mutedCalls++;
      return true;
    }
    return false;
  }

  @Override
  boolean isOutsideTriggers() {
    return hasTriggers && depth <= floor;
  }

  @DontInline
  private int enterIfWanted(@Nullable Object self, int methodId, boolean isConstructor) {
    TracedMethod method = TracedMethod.withIdIfAny(methodId);
    if (suspended || method == null) {
      return 0;
    }
    throwWhatIsOwed();
    if (isOutsideTriggers()) {
      boolean isCandidate = method.isTrigger() && !skipping;
      if (!isCandidate || !isSampled()) {
        settle(false);
        // No handler sees a constructor fail in super(), so its skip might never end.
        boolean beginsSkip = isCandidate && !isConstructor;
        skipping |= beginsSkip;
        return beginsSkip ? SKIPPED : 0;
      }
    } else if (method.muted && !(isConstructor && continuesConstruction())) {
      settle(false);
      mutedCalls++;
      return 0;
    }
    settle(true);
    makeRoomToTime(depth + 1);
    int entered =
        isConstructor
            ? super.enterConstructor(methodId)
            : self == null ? super.enter(methodId) : super.enter(self, methodId);
    if (entered > 0 && 2 * entered < timed.length) {
      timed[2 * entered] = methodId;
      timed[2 * entered + 1] = System.nanoTime();
    }
    return entered;
  }

  /** A gap in one object's chain of constructors could give its id to another object. */
  private boolean continuesConstruction() {
    return construction != null && construction.depth == depth && construction.isDelegating();
  }

  private boolean isSampled() {
    suspend();
    try {
      return filter.takesTrigger();
    } finally {
      suspended = false;
      unpin();
    }
  }

  @DontInline
  private void exitIfRecorded(int frameDepth, int line) {
    if (frameDepth == SKIPPED) {
      skipping = false;
    }
    if (settle(frameDepth > 0)) {
      super.exit(frameDepth, line);
      time(frameDepth);
    }
  }

  @DontInline
  private void hold(long bits, char type, @Nullable Object object) {
    if (!suspended) {
      try {
        needsAttention = true;
        held.add(bits, type, object);
      } catch (StackOverflowError | OutOfMemoryError exhausted) {
        missed++;
      }
    }
  }

  /** Records the held values or forgets them, and returns its argument. */
  private boolean settle(boolean recorded) {
    if (needsAttention && !suspended) {
      for (int i = 0; recorded && i < held.count; i++) {
        if (held.types[i] == HeldValues.OBJECT) {
          super.value(held.objects[i]);
        } else {
          super.value(held.bits[i], held.types[i]);
        }
      }
      held.clear();
      needsAttention = owed != null;
    }
    return recorded;
  }

  private void makeRoomToTime(int frameDepth) {
    if (filter.muteAfter > 0 && 2 * frameDepth >= timed.length && !Heap.isExhausted()) {
      try {
        long[] more = new long[4 * frameDepth];
        System.arraycopy(timed, 0, more, 0, timed.length);
        timed = more;
      } catch (OutOfMemoryError full) {
        Heap.noteExhausted(); // The call goes untimed.
      }
    }
  }

  /** Threads count without a lock, so with several a method may be judged a little late. */
  private void time(int frameDepth) {
    if (suspended || 2 * frameDepth >= timed.length || timed[2 * frameDepth + 1] == 0) {
      return;
    }
    try {
      TracedMethod method = TracedMethod.withIdIfAny((int) timed[2 * frameDepth]);
      if (method != null && !method.muted) {
        method.timedNanos += System.nanoTime() - timed[2 * frameDepth + 1];
        if (++method.timedCalls >= filter.muteAfter) {
          judge(method);
        }
      }
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      // Its next call tries again.
    }
  }

  private void judge(TracedMethod method) {
    suspend();
    try {
      filter.judge(method, notes);
    } catch (RuntimeException | LinkageError ours) {
      slow.faults.add(ours);
    } finally {
      suspended = false;
      unpin();
    }
  }
}
