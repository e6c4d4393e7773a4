package io.tracer.model.internal.read;

import io.tracer.model.EventType;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ties a part of a run to the parts before it. A part opens by repeating the threads, calls and
 * tasks that were running. Those that the reader knows go on; the others ended in a missing part.
 */
final class Seam {
  private final RunState run;
  private final Timeline timeline;

  /** Whether the part before this one was not read. */
  final boolean followsGap;

  /** Whether the opening is still being read. Its stamps overlap those of the part before. */
  boolean opening;

  /** By thread: the open calls that the opening has not repeated yet, outermost first. */
  private final Map<Long, ArrayDeque<RecordedCall>> unclaimed = new HashMap<>();

  private final Map<Long, Integer> claimedTasks = new HashMap<>();
  private final Set<Long> repeatedThreads = new HashSet<>();

  /** What the {@code CN} lines of one stamp say. Few lines share a stamp, but for a sweep's. */
  private final Set<String> marks = new HashSet<>();

  private long markedStamp;
  private long callBegan;

  Seam(RunState run, long part) {
    this.run = run;
    this.timeline = run.timeline;
    this.followsGap = part != run.part + 1 || run.brokeOff;
    this.opening = part > 1;
    run.part = part;
    if (followsGap && run.tasks != null) {
      run.tasks.partsMissing();
    }
    for (Timeline.ThreadState thread : timeline.threads()) {
      ArrayDeque<RecordedCall> calls = new ArrayDeque<>();
      for (RecordedCall frame = thread.top; frame != null; frame = frame.caller) {
        frame.incomplete |= followsGap;
        calls.push(frame);
      }
      unclaimed.put(thread.id, calls);
    }
  }

  /** Takes a {@code CN} line. */
  void mark(long stamp, LineReader line) throws TraceException {
    if (stamp != markedStamp) {
      marks.clear();
      markedStamp = stamp;
    }
    String type = line.text(2);
    if (type.equals(LineType.MN.name())) {
      callBegan = line.number(3);
      marks.add(type);
    } else {
      marks.add(type + line.text(3));
    }
  }

  boolean hasMarksAt(long stamp) {
    return stamp == markedStamp && !marks.isEmpty();
  }

  /** Tells whether the line with this type, stamp and subject only repeats an earlier part's. */
  boolean repeats(LineType type, long stamp, String subject) {
    return hasMarksAt(stamp) && marks.remove(type.name() + subject);
  }

  /** Returns whether the thread is known already. */
  boolean continueThread(Timeline.ThreadState thread) {
    repeatedThreads.add(thread.id);
    return thread.started;
  }

  /** Takes a repeated {@code MN}, and returns whether its call is known already. */
  boolean continueCall(Timeline.ThreadState thread, long stamp) {
    ArrayDeque<RecordedCall> calls = unclaimed.get(thread.id);
    RecordedCall known = calls == null ? null : calls.peek();
    if (calls != null && known != null && known.firstStamp == callBegan) {
      calls.pop().writtenStamp = stamp;
      return true;
    }
    closeUnclaimed(thread);
    return false;
  }

  /** Returns the stamp at which the call of the last repeated {@code MN} really began. */
  long callBegan() {
    return callBegan;
  }

  /** Takes a repeated {@code TS}, and returns whether its task is known already. */
  boolean continueTask(long stamp, long thread, long task) {
    List<Long> open = run.openTasks.getOrDefault(thread, Collections.emptyList());
    int claimed = claimedTasks.getOrDefault(thread, 0);
    boolean known = claimed < open.size() && open.get(claimed) == task;
    if (!known) {
      endUnclaimedTasks(stamp, thread);
    }
    claimedTasks.put(thread, claimed + 1);
    return known;
  }

  /** The opening is over: whatever it did not repeat has ended. */
  void close(long stamp) {
    opening = false;
    for (long thread : new ArrayList<>(run.openTasks.keySet())) {
      endUnclaimedTasks(stamp, thread);
    }
    for (Timeline.ThreadState thread : new ArrayList<>(timeline.threads())) {
      closeUnclaimed(thread);
      if (thread.started && !repeatedThreads.contains(thread.id)) {
        timeline.endThread(thread);
      }
    }
  }

  private void closeUnclaimed(Timeline.ThreadState thread) {
    @Nullable ArrayDeque<RecordedCall> calls = unclaimed.remove(thread.id);
    for (int left = calls == null ? 0 : calls.size(); left > 0 && calls != null; left--) {
      calls.removeLast().incomplete = true;
      timeline.exit(EventType.RETURN, thread).inferred = true;
    }
  }

  private void endUnclaimedTasks(long stamp, long thread) {
    int open = run.openTasks.getOrDefault(thread, Collections.emptyList()).size();
    while (open > claimedTasks.getOrDefault(thread, 0)) {
      open = run.endTask(stamp, thread);
    }
  }
}
