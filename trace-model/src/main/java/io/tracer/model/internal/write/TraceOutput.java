package io.tracer.model.internal.write;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.LineType;
import java.io.IOException;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Takes the lines of a {@link TraceWriter} to its archive, a {@link Stretch} at a time. While the
 * writer is behind, other threads format and compress those, and it only appends them in order.
 */
public final class TraceOutput {
  /** The last lines, the header of the details entry and the ZIP directory. */
  private static final int TRAILER_BYTES = 1024;

  private Stretch current = new Stretch();
  final LineEncoder trace = new LineEncoder(current.trace);
  final LineEncoder details = new LineEncoder(current.details);
  final Archive archive;
  private final Stamps stamps;
  long calls;
  private long callsOnDisk;
  private long endedLines;
  private boolean currentHasEnded;

  private @Nullable FormattingQueue queue;
  private long queuedBytesAtMost;
  private @Nullable Stretch spare;
  private int stretches = 1;

  TraceOutput(Archive archive, Stamps stamps) {
    this.archive = archive;
    this.stamps = stamps;
  }

  /** Lets {@link #passOn} use up to so many threads. Each ends after a second without work. */
  public void allowHelpers(ThreadFactory threads, int most) {
    queue = most > 0 ? new FormattingQueue(threads, most) : null;
  }

  /** Returns about how many bytes of events may be written before {@link #passOn} is due. */
  public long room() {
    return Math.min(current.trace.room(), current.details.room());
  }

  /**
   * Starts the lines so far on their way to disk. Called in time, it keeps buffers from growing.
   */
  public void passOn(boolean wantsHelp) throws IOException {
    FormattingQueue helpers = wantsHelp ? queue : null;
    Stretch next = helpers != null && current.trace.isDeferred() ? freeStretch(helpers) : null;
    if (helpers == null || next == null) {
      flush();
      if (helpers == null) {
        current.stopDeferring();
      } else {
        current.defer();
      }
      return;
    }
    endStretch();
    Stretch full = current;
    next.trace.follow(full.trace);
    next.details.follow(full.details);
    current = next;
    trace.buffer = next.trace;
    details.buffer = next.details;
    currentHasEnded = false;
    full.bytesAtMost = full.compressedBytesAtMost();
    queuedBytesAtMost += full.bytesAtMost;
    helpers.add(full);
    for (Stretch oldest; (oldest = helpers.oldest()) != null && helpers.isFormatted(oldest); ) {
      appendOldest(helpers);
    }
  }

  /** Puts every line so far on disk, so that it outlives the process. */
  public void flush() throws IOException {
    endStretch();
    while (queue != null && queue.oldest() != null) {
      appendOldest(queue);
    }
    if (currentHasEnded) {
      append(current);
      currentHasEnded = false;
    }
  }

  /** Gives back the memory that helpers needed. Call after {@link #flush}. */
  public void dropSpareStretches() {
    spare = null;
    stretches = 1;
  }

  /** Returns no less than the size that the archive would have if it were finished now. */
  public long size() {
    FormattingQueue helpers = queue;
    for (Stretch queued = helpers == null ? null : helpers.oldest();
        helpers != null && queued != null;
        queued = queued.next) {
      helpers.finish(queued);
      queued.formatAll();
      queuedBytesAtMost += queued.compressedBytes() - queued.bytesAtMost;
      queued.bytesAtMost = queued.compressedBytes();
    }
    current.formatAll();
    return sizeAtMost();
  }

  /** Can be megabytes more than {@link #size}, but is cheap enough to ask every few lines. */
  public long sizeAtMost() {
    return archive.bytes() + queuedBytesAtMost + current.compressedBytesAtMost() + TRAILER_BYTES;
  }

  /** Waits for the helpers only when the size is near. */
  public boolean hasReached(long size) {
    return sizeAtMost() >= size && size() >= size;
  }

  public long callsOnDisk() {
    return callsOnDisk;
  }

  /** Grows while the archive is being completed. Any thread may ask. */
  public long finishProgress() {
    return archive.copiedBytes;
  }

  /** Throws if someone has shortened the files, which {@link #flush} also notices. */
  public void requireWhole() throws IOException {
    archive.requireWhole();
  }

  /** From now on lines go nowhere, and the files stay as a kill would have left them. */
  public void discardFromNowOn() {
    archive.discards = true;
  }

  /** Ends both entries, and puts every line on disk. */
  void end() throws IOException {
    endBlocks(true);
    flush();
    dropSpareStretches();
  }

  void close() throws IOException {
    if (queue != null) {
      queue.close();
    }
    archive.close();
  }

  private void endStretch() {
    if (trace.lines + details.lines != endedLines) {
      details.begin(LineType.OK, stamps.last());
      endBlocks(false);
    }
  }

  private void endBlocks(boolean last) {
    trace.endBlock(last);
    details.endBlock(last);
    endedLines = trace.lines + details.lines;
    current.calls = calls;
    currentHasEnded = true;
  }

  /** There is one for each helper, one to fill, and one to wait. Returns null without memory. */
  private @Nullable Stretch freeStretch(FormattingQueue helpers) throws IOException {
    if (spare == null && stretches < helpers.mostHelpers + 2) {
      try {
        Stretch made = new Stretch();
        spare = made.defer() ? made : null;
        stretches += spare == null ? 0 : 1;
      } catch (OutOfMemoryError full) {
        // Fewer will do.
      }
    }
    if (spare == null && helpers.oldest() != null) {
      appendOldest(helpers);
    }
    Stretch free = spare;
    spare = free == null ? null : free.next;
    return free;
  }

  private void appendOldest(FormattingQueue helpers) throws IOException {
    Stretch oldest = requireNonNull(helpers.oldest());
    helpers.finish(oldest);
    append(oldest);
    helpers.removeOldest();
    queuedBytesAtMost -= oldest.bytesAtMost;
    oldest.next = spare;
    spare = oldest;
  }

  private void append(Stretch stretch) throws IOException {
    archive.append(stretch);
    callsOnDisk = archive.discards ? callsOnDisk : stretch.calls;
  }
}
