package io.tracer.agent.record;

import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Heap;
import java.util.Arrays;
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

  private final ChunkPool pool;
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
  }

  boolean isFull() {
    return pool.threads >= MAX_THREADS;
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
