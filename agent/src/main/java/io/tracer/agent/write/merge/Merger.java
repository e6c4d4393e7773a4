package io.tracer.agent.write.merge;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ObjectEntry;
import io.tracer.agent.record.identity.ObjectTable;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.gap.Gap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges all buffers by time, in rounds. A round takes a cutoff and then writes every record that
 * is published and stamped before it. A record that is published later still gets written, with the
 * last stamp so far: its thread was inside the probe until then, so nothing can depend on it.
 */
public final class Merger {
  /** Decides how many records may be written before the size is looked at again. */
  private static final int GENEROUS_RECORD_BYTES = 1024;

  private final Recorder recorder;
  private final ChunkPool pool;
  private final Unloader unloader;
  private final WrittenPauses pauses;
  private final List<Cursor> cursors = new ArrayList<>();
  private final Map<Long, Cursor> cursorsByThread = new HashMap<>();
  private final WrittenGaps gaps = new WrittenGaps();
  private final MissingEvents missing;
  private final CursorHeap due = new CursorHeap();
  private final @Nullable ObjectEntry[] freed = new ObjectEntry[ObjectTable.STRIPES];

  /** Changes every few records, for whoever waits: under a debugger each can take milliseconds. */
  public volatile long progress;

  private Segment segment;
  private Decoder decoder;
  private @Nullable ThreadProbe unlisted;
  private long cutoff;
  private boolean inRound;

  /** Whether the round stops at a pause. Freed objects and classes then wait for a later one. */
  private boolean endsEarly;

  public Merger(Recorder recorder, Segment first) {
    this.recorder = recorder;
    this.pool = recorder.pool;
    this.unloader = new Unloader(recorder);
    this.pauses = new WrittenPauses(recorder);
    this.segment = first;
    this.missing = new MissingEvents(recorder);
    this.decoder = new Decoder(first, gaps, cursorsByThread);
    cursors.add(new Cursor(null, recorder.notes.buffer));
    recorder.notes.buffer.first = null;
  }

  public boolean isInRound() {
    return inRound;
  }

  /** Returns a stamp before which nothing more will be written, apart from late records. */
  public long completeUpTo() {
    return inRound ? Records.NO_STAMP : cutoff;
  }

  public long cutoff() {
    return cutoff;
  }

  /** A round that must write all until now takes no heed of a collection's pause. */
  public void beginRound(boolean mustCatchUp) {
    unloader.collect();
    // Before the cutoff, so that every call of these objects is stamped before it too.
    for (int stripe = 0; stripe < freed.length; stripe++) {
      if (freed[stripe] == null) {
        freed[stripe] = recorder.objects.takeFreed(stripe);
      }
    }
    long now = System.nanoTime();
    endsEarly = pauses.holdsBack(mustCatchUp); // After the clock: a pause may begin in between.
    cutoff = endsEarly ? pauses.cutoffAfter(cutoff) : now;
    pool.cutoff = cutoff;
    listNewThreads();
    due.clear();
    for (int i = cursors.size() - 1; i >= 0; i--) {
      Cursor cursor = cursors.get(i);
      if (cursor.ended) {
        retire(cursor);
        cursors.set(i, cursors.get(cursors.size() - 1));
        cursors.remove(cursors.size() - 1);
      } else if (isDue(cursor)) {
        due.add(cursor);
      }
    }
    inRound = true;
  }

  /**
   * Goes on with the round until it ends, its lines are to be passed on, or the archive may have
   * reached the given size.
   */
  public void writeUpTo(long size) {
    int unchecked = 0;
    while (!due.isEmpty()) {
      Cursor cursor = due.top();
      long until = Math.min(due.runnerUp(), cutoff - 1);
      unchecked = decoder.decode(cursor, until, unchecked);
      boolean hasRecord = cursor.hasRecord(pool);
      if (hasRecord && cursor.stamp() < cutoff) {
        due.topMoved();
      } else {
        due.removeTop();
      }
      if (unchecked <= 0 && (unchecked = recordsThatFit(size)) == 0) {
        return;
      }
    }
    if (endsEarly) {
      pauses.write(segment.writer, cutoff, cursorsByThread);
      inRound = false;
      return;
    }
    for (int stripe = 0; stripe < freed.length; stripe++) {
      for (ObjectEntry object = freed[stripe]; object != null; object = object.nextFreed) {
        if (--unchecked <= 0 && (unchecked = recordsThatFit(size)) == 0) {
          return;
        }
        decoder.freed(cutoff, object);
        freed[stripe] = object.nextFreed;
      }
    }
    unloader.free(segment.names);
    inRound = false;
  }

  /** Notes in the current file how many events it lacks. */
  public void writeMissing(long stamp) {
    missing.write(segment.writer, stamp, cursors);
  }

  /** At the end: a thread reports a loss only with its next event, which may not have come. */
  public void writeUnreportedLosses(long stamp) {
    for (Cursor cursor : cursors) {
      int lost = cursor.probe == null ? 0 : cursor.probe.missed;
      if (lost > 0) {
        decoder.lost(cursor, stamp, lost, 0);
      }
    }
  }

  /** Notes in the current file how many calls are missing before it, and why. */
  public void writeUnwritten(long calls, String cause) {
    missing.writeUnwritten(segment.writer, calls, cause);
  }

  public void writeGap(long stamp, Gap gap) {
    gaps.write(segment.writer, stamp, gap);
  }

  /** Returns what to add to the exit line. */
  public String describeGaps() {
    return missing.forExitLine(gaps.mutedMethods) + gaps.forExitLine();
  }

  public long nanosToRepeat() {
    return PartOpening.nanosNeeded(cursors, gaps);
  }

  /** Writes the opening of the next part. Nothing else changes until the move is applied. */
  public Move prepareMove(Segment next) {
    return new Move(next);
  }

  /** The step from one file to the next, which needs no memory once it is prepared. */
  public final class Move {
    private final Segment next;
    private final PartOpening opening;
    private final Decoder nextDecoder;

    private Move(Segment next) {
      this.next = next;
      this.opening = new PartOpening(cursors, segment, next);
      this.nextDecoder = new Decoder(next, gaps, cursorsByThread);
      gaps.repeat(next.writer);
    }

    public void apply() {
      opening.moveCursors();
      segment = next;
      decoder = nextDecoder;
    }
  }

  private int recordsThatFit(long size) {
    progress = segment.writer.output().sizeAtMost();
    long room = Math.min(size - progress, segment.writer.output().room());
    return room <= 0 ? 0 : 1 + (int) (room / GENEROUS_RECORD_BYTES);
  }

  private boolean isDue(Cursor cursor) {
    return cursor.hasRecord(pool) && cursor.stamp() < cutoff;
  }

  /** Twice, since the first list may be left from a round that ran out of memory. */
  private void listNewThreads() {
    for (int pass = 0; pass < 2; pass++) {
      for (ThreadProbe probe = unlisted; probe != null; probe = unlisted) {
        Cursor cursor = cursorsByThread.get(probe.threadId);
        if (cursor == null || cursor.probe != probe) {
          cursor = new Cursor(probe, probe.buffer);
          cursorsByThread.put(probe.threadId, cursor);
        }
        cursors.add(cursor);
        probe.buffer.first = null;
        unlisted = probe.nextNew;
        probe.nextNew = null;
      }
      unlisted = pass == 0 ? recorder.threads.takeNew() : null;
    }
  }

  private void retire(Cursor cursor) {
    ThreadProbe probe = requireNonNull(cursor.probe);
    cursorsByThread.remove(probe.threadId);
    recorder.threads.remove(probe);
    missing.threadEnded(cursor, probe);
  }
}
