package io.tracer.agent.write.merge;

import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.write.segment.DefinedMethod;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenThread;
import java.util.List;

/**
 * Begins a part of a run by repeating the threads, calls and tasks that are running. The cursors
 * stay as they are until {@link #moveCursors}, so the old part can go on if this fails.
 */
final class PartOpening {
  /** A repeated line, and the definitions before it, move the stamp on by at most this much. */
  private static final int NANOS_PER_LINE = 3;

  private final List<Cursor> cursors;
  private final Segment ending;
  private final Segment next;
  private final WrittenThread[] threads;
  private final DefinedMethod[][] calls;
  private final long[][] firstStamps;

  PartOpening(List<Cursor> cursors, Segment ending, Segment next) {
    this.cursors = cursors;
    this.ending = ending;
    this.next = next;
    threads = new WrittenThread[cursors.size()];
    calls = new DefinedMethod[cursors.size()][];
    firstStamps = new long[cursors.size()][];
    for (int i = 0; i < threads.length; i++) {
      repeat(i, cursors.get(i));
    }
  }

  /** Returns how long before the seam a part must start, so that no real event is moved on. */
  static long nanosNeeded(List<Cursor> cursors, WrittenGaps gaps) {
    long lines = gaps.repeatedLines() + 1L;
    for (Cursor cursor : cursors) {
      lines += cursor.thread.depth() + cursor.tasks.size();
    }
    return NANOS_PER_LINE * lines;
  }

  /** Needs no memory. */
  void moveCursors() {
    for (int i = 0; i < threads.length; i++) {
      Cursor cursor = cursors.get(i);
      cursor.thread = threads[i];
      cursor.calls = calls[i];
      cursor.firstStamps = firstStamps[i];
    }
  }

  private void repeat(int index, Cursor cursor) {
    TraceWriter writer = next.writer;
    WrittenThread thread = cursor.thread.inNextPart();
    int depth = cursor.thread.depth();
    threads[index] = thread;
    calls[index] = new DefinedMethod[cursor.calls.length];
    firstStamps[index] = new long[depth];
    if (cursor.thread.isStarted() && !cursor.ended) {
      writer.threadStarted(writer.repeats().thread(thread), thread);
    }
    for (int call = 0, task = 0; call <= depth; call++) {
      for (; task < cursor.tasks.size(); task++) {
        if (call < depth && cursor.tasks.callDepth(task) > call) {
          break;
        }
        long number = cursor.tasks.number(task);
        writer.taskBegan(writer.repeats().task(number), thread, number, 0);
      }
      if (call < depth) {
        long written = cursor.thread.startStamp(call);
        firstStamps[index][call] = ending.isRepeat(written) ? cursor.firstStamps[call] : written;
        calls[index][call] = repeatCall(cursor, call, thread, firstStamps[index][call]);
      }
    }
  }

  private DefinedMethod repeatCall(Cursor cursor, int call, WrittenThread thread, long began) {
    TraceWriter writer = next.writer;
    DefinedMethod method = next.names.define(cursor.calls[call].traced);
    long receiver = cursor.receivers[call];
    writer.requireLoaded(writer.lastStamp(), writer.definitions().type(method.traced.owner.name));
    next.requireObject(receiver);
    long stamp = writer.repeats().call(began);
    writer.entered(stamp, thread, method.written, Records.objectId(receiver), null);
    method.writeRoles(writer);
    return method;
  }
}
