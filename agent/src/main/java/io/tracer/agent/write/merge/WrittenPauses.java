package io.tracer.agent.write.merge;

import io.tracer.agent.record.CollectionPause;
import io.tracer.agent.record.Recorder;
import io.tracer.model.internal.write.TraceWriter;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Books a {@link CollectionPause} to the tracer. All threads stand still in the middle of it, so a
 * round that ends there has just those calls open which the pause has made longer.
 */
final class WrittenPauses {
  private final Recorder recorder;
  private @Nullable CollectionPause written;
  private @Nullable CollectionPause due;

  /** Null if the pause was not over when the round began. */
  private @Nullable Set<Long> heldUp;

  WrittenPauses(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Tells whether the next round must stop at a pause. */
  boolean holdsBack(boolean mustCatchUp) {
    CollectionPause last = recorder.pause;
    written = mustCatchUp ? last : written;
    due = last == written ? null : last;
    heldUp = due == null ? null : due.heldUp;
    return due != null;
  }

  long cutoffAfter(long previous) {
    return due == null
        ? previous
        : Math.max(previous, due.began + (heldUp == null ? 0 : due.nanos / 2));
  }

  /** Call at the end of such a round. */
  void write(TraceWriter writer, long cutoff, Map<Long, Cursor> cursors) {
    CollectionPause pause = due;
    Set<Long> threads = heldUp;
    if (pause == null || threads == null) {
      return;
    }
    written = pause;
    for (Long id : threads) {
      Cursor cursor = cursors.get(id);
      if (cursor != null && cursor.thread.depth() > 0) {
        // A thread that went on sooner, as under a concurrent collector, has lost less.
        long untilNext = cursor.hasRecord(recorder.pool) ? cursor.stamp() - cutoff : pause.nanos;
        writer.tracerWorked(cutoff, cursor.thread, Math.min(pause.nanos, 2 * untilNext));
      }
    }
  }
}
