package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.EventType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns lines into events, keeping each thread's calls well nested even if lines are missing. */
final class Timeline {
  /** Bounds the search for an exit's entry, which a damaged trace could make quadratic. */
  private static final int MAX_SEARCH = 1000;

  final ArrayDeque<RecordedEvent> ready = new ArrayDeque<>();

  private final Map<Long, ThreadState> threads = new HashMap<>();
  private final Limits limits;
  private @Nullable Damage damage;
  private @Nullable LineReader trace;
  private @Nullable ThreadState recent;
  private long now;
  private long callCount;

  /** The stamp that calls are numbered from, or null if they are counted. */
  @Nullable Long numberedFrom;

  static final class ThreadState {
    final long id;
    @Nullable String name;
    @Nullable RecordedCall top;
    int depth;
    boolean started;
    long tracerNanos;

    ThreadState(long id) {
      this.id = id;
    }
  }

  Timeline(Limits limits) {
    this.limits = limits;
  }

  void beginPart(long start, Damage partDamage, LineReader lines) {
    now = trace == null ? start : Math.max(now, start);
    damage = partDamage;
    trace = lines;
  }

  Collection<ThreadState> threads() {
    return threads.values();
  }

  /** Sets the time of the next events. Returns false if that would turn it back. */
  boolean advanceTo(long stamp) {
    boolean forward = stamp >= now;
    now = Math.max(now, stamp);
    return forward;
  }

  RecordedEvent add(EventType type) {
    RecordedEvent event = new RecordedEvent(type, now);
    ready.add(event);
    return event;
  }

  RecordedEvent add(EventType type, ThreadState thread, @Nullable RecordedCall call) {
    RecordedEvent event = add(type);
    event.threadId = thread.id;
    event.threadName = thread.name;
    event.tracerNanos = thread.tracerNanos;
    event.call = call;
    return event;
  }

  ThreadState thread(long id) throws TraceException {
    ThreadState thread = recent;
    if (thread == null || thread.id != id) {
      thread = threads.get(id);
      if (thread == null) {
        limits.take(Limits.THREAD_BYTES);
        thread = new ThreadState(id);
        threads.put(id, thread);
      }
      recent = thread;
    }
    return thread;
  }

  void endThread(ThreadState thread) {
    closeAbove(thread, null);
    add(EventType.THREAD_END, thread, null);
    threads.remove(thread.id);
    recent = null;
    limits.release(Limits.THREAD_BYTES);
  }

  long takeNumber(long writtenStamp, long firstStamp) {
    long number = callCount + 1;
    if (numberedFrom != null) {
      // Only an edited trace has two calls with one stamp.
      number =
          firstStamp < writtenStamp
              ? firstStamp - numberedFrom
              : Math.max(number, firstStamp - numberedFrom);
    }
    callCount = Math.max(callCount, number);
    return number;
  }

  RecordedCall newFrame(
      ThreadState thread,
      Name name,
      RecordedMethod method,
      long object,
      long writtenStamp,
      long firstStamp) {
    long number = takeNumber(writtenStamp, firstStamp);
    RecordedCall call =
        new RecordedCall(number, name, method, object, writtenStamp, now, thread.top);
    call.firstStamp = firstStamp;
    return call;
  }

  RecordedEvent enter(ThreadState thread, RecordedCall frame) throws TraceException {
    limits.addCall(thread.depth + 1);
    thread.depth++;
    thread.top = frame;
    frame.name.openCalls++;
    return add(EventType.CALL, thread, frame);
  }

  /** Ends the innermost call. */
  RecordedEvent exit(EventType type, ThreadState thread) {
    RecordedCall frame = requireNonNull(thread.top);
    thread.top = frame.caller;
    thread.depth--;
    frame.name.openCalls--;
    frame.invocation = null;
    limits.removeCall(thread.depth + 1);
    return add(type, thread, frame);
  }

  /** Finds the innermost open call of this name. */
  static @Nullable RecordedCall find(ThreadState thread, Name name) {
    RecordedCall frame = name.openCalls == 0 ? null : thread.top;
    for (int step = 0; frame != null && frame.name != name; step++) {
      frame = step < MAX_SEARCH ? frame.caller : null;
    }
    return frame;
  }

  /** Finds the open call that started at this stamp. */
  static @Nullable RecordedCall find(ThreadState thread, long writtenStamp) {
    RecordedCall frame = thread.top;
    while (frame != null && frame.writtenStamp > writtenStamp) {
      frame = frame.caller;
    }
    return frame != null && frame.writtenStamp == writtenStamp ? frame : null;
  }

  /** Makes a call the innermost: the calls inside it must have ended, on lines that are gone. */
  void closeAbove(ThreadState thread, @Nullable RecordedCall frame) {
    while (thread.top != frame) {
      exit(EventType.RETURN, thread).inferred = true;
      requireNonNull(damage).count(Damage.Kind.MISSING_EXIT, requireNonNull(trace).lineNumber());
    }
  }
}
