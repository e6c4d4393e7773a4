package io.tracer.agent.record;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a thread's probe by the thread's id. A thread local would not do: pools clear those, and
 * {@code ThreadLocal} may be traced.
 */
public final class ThreadTable {
  /**
   * With its buffer and its place in the writer, a thread that has made a call takes about 1.4 kB.
   */
  private static final int MAX_THREADS = Heap.entriesInShare(3, 1400);

  /** A thread that has ended stays until the writer has read its buffer, which costs the same. */
  private static final int MAX_ENDED = Math.min(MAX_THREADS / 4, 1 << 15);

  private final ChunkPool pool;
  private volatile int ended;
  private volatile @Nullable ThreadProbe[] buckets = new ThreadProbe[256];
  private int size;
  private @Nullable ThreadProbe newest;

  ThreadTable(ChunkPool pool) {
    this.pool = pool;
  }

  /** Returns the probes added since the last call, linked by {@link ThreadProbe#nextNew}. */
  public synchronized @Nullable ThreadProbe takeNew() {
    ThreadProbe taken = newest;
    newest = null;
    return taken;
  }

  public synchronized void remove(ThreadProbe probe) {
    int index = (int) probe.threadId & (buckets.length - 1);
    if (buckets[index] == probe) {
      buckets[index] = probe.nextInBucket;
    }
    for (ThreadProbe other = buckets[index]; other != null; other = other.nextInBucket) {
      if (other.nextInBucket == probe) {
        other.nextInBucket = probe.nextInBucket;
      }
    }
    pool.threads = --size;
    ended--;
  }

  /**
   * Call after the thread's last record. The writer may be quicker, so the count can dip below 0.
   */
  synchronized void noteEnded() {
    ended++;
  }

  boolean isFull() {
    return pool.threads >= MAX_THREADS;
  }

  /** Platform threads always fit, since the system limits them. */
  boolean hasRoomFor(Thread thread) {
    return !isFull() || !isLimited(thread);
  }

  /** Tells whether ended threads are in this one's way. */
  boolean mustWaitFor(Thread thread) {
    return isCluttered() && isLimited(thread);
  }

  /** Waits until the writer has removed enough ended threads, as one with a full buffer does. */
  void awaitWriter() {
    while (isCluttered() && !pool.closed) {
      pool.awaitWriter();
    }
  }

  private boolean isCluttered() {
    return ended >= MAX_ENDED || (ended > 0 && isFull());
  }

  /** Runs no JDK code on a thread without a probe, since that code may be traced. */
  private static boolean isLimited(Thread thread) {
    return thread == Thread.currentThread()
        ? Jvm.isOnContinuation()
        : ThreadKinds.isVirtual(thread);
  }

  synchronized List<ThreadProbe> insideCalls() {
    List<ThreadProbe> found = new ArrayList<>();
    for (ThreadProbe first : buckets) {
      for (ThreadProbe probe = first; probe != null; probe = probe.nextInBucket) {
        if (probe.depth > 0) {
          found.add(probe);
        }
      }
    }
    return found;
  }

  /** Takes no lock, and may miss while the table grows. */
  @Nullable ThreadProbe peek(long threadId) {
    @Nullable ThreadProbe[] table = buckets;
    ThreadProbe probe = table[(int) threadId & (table.length - 1)];
    while (probe != null && probe.threadId != threadId) {
      probe = probe.nextInBucket;
    }
    return probe;
  }

  synchronized @Nullable ThreadProbe find(long threadId) {
    return peek(threadId);
  }

  /** Returns the thread's probe, which is this one unless it had one. */
  synchronized ThreadProbe add(ThreadProbe probe) {
    ThreadProbe known = peek(probe.threadId);
    if (known != null) {
      return known;
    }
    @Nullable ThreadProbe[] table = buckets;
    if (size >= table.length / 2) {
      table = new ThreadProbe[4 * table.length];
      for (ThreadProbe first : buckets) {
        for (ThreadProbe moved = first, next; moved != null; moved = next) {
          next = moved.nextInBucket;
          moved.nextInBucket = table[(int) moved.threadId & (table.length - 1)];
          table[(int) moved.threadId & (table.length - 1)] = moved;
        }
      }
    }
    probe.nextInBucket = table[(int) probe.threadId & (table.length - 1)];
    table[(int) probe.threadId & (table.length - 1)] = probe;
    buckets = table;
    probe.nextNew = newest;
    newest = probe;
    pool.threads = ++size;
    return probe;
  }

  synchronized void clear() {
    Arrays.fill(buckets, null);
    newest = null;
  }
}
