package io.tracer.agent.write.merge;

import java.util.Arrays;

/**
 * Cursors by the stamp of their next record. Unlike a PriorityQueue it can re-sort just its top.
 */
final class CursorHeap {
  private Cursor[] cursors = new Cursor[16];
  private long[] stamps = new long[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  Cursor top() {
    return cursors[0];
  }

  /** Returns the earliest stamp of all the others. */
  long runnerUp() {
    return size < 2 ? Long.MAX_VALUE : size == 2 ? stamps[1] : Math.min(stamps[1], stamps[2]);
  }

  void add(Cursor cursor) {
    if (size == cursors.length) {
      stamps = Arrays.copyOf(stamps, 2 * size);
      cursors = Arrays.copyOf(cursors, 2 * size);
    }
    long stamp = cursor.stamp();
    int at = size++;
    for (; at > 0 && stamps[(at - 1) / 2] > stamp; at = (at - 1) / 2) {
      put(at, cursors[(at - 1) / 2], stamps[(at - 1) / 2]);
    }
    put(at, cursor, stamp);
  }

  void topMoved() {
    sink(cursors[0], cursors[0].stamp());
  }

  void removeTop() {
    size--;
    sink(cursors[size], stamps[size]);
  }

  void clear() {
    size = 0;
  }

  private void sink(Cursor cursor, long stamp) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && stamps[child + 1] < stamps[child]) {
        child++;
      }
      if (stamps[child] >= stamp) {
        break;
      }
      put(at, cursors[child], stamps[child]);
      at = child;
    }
    put(at, cursor, stamp);
  }

  private void put(int at, Cursor cursor, long stamp) {
    cursors[at] = cursor;
    stamps[at] = stamp;
  }
}
