package io.tracer.model.internal.write;

import io.tracer.model.internal.zip.Phrase;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A thread and its open calls, as one {@link TraceWriter} knows them. */
public final class WrittenThread {
  public final long id;
  final Phrase phrase;
  @Nullable String name;
  boolean started;

  private WrittenMethod[] methods = {};
  private long[] startStamps = {};
  private int depth;

  public WrittenThread(long id) {
    this.id = id;
    this.phrase = new Phrase(null, ":" + id);
  }

  /** Returns the same thread for the next part of the run, where it has not appeared yet. */
  public WrittenThread inNextPart() {
    WrittenThread next = new WrittenThread(id);
    next.name = name;
    return next;
  }

  public boolean isStarted() {
    return started;
  }

  /** Returns the stamp of an open call's {@code MN}. The outermost has the index 0. */
  public long startStamp(int index) {
    return startStamps[index];
  }

  /** Returns the number of open calls. */
  public int depth() {
    return depth;
  }

  void push(WrittenMethod method, long stamp) {
    if (depth == methods.length) {
      int capacity = Math.max(4, 2 * depth);
      startStamps = Arrays.copyOf(startStamps, capacity);
      methods = Arrays.copyOf(methods, capacity);
    }
    if (methods[depth] != method) { // Spares the collector's write barrier in loops.
      methods[depth] = method;
    }
    startStamps[depth++] = stamp;
  }

  void pop() {
    depth--;
  }

  WrittenMethod innermost() {
    return methods[depth - 1];
  }

  /** Returns the age of the innermost call, by which a detail names the call it belongs to. */
  long ageAt(long stamp) {
    return stamp - startStamps[depth - 1];
  }
}
