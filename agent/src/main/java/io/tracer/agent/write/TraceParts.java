package io.tracer.agent.write;

import io.tracer.agent.options.Options;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.file.KeptParts;
import io.tracer.agent.write.file.OutputFile;
import io.tracer.agent.write.file.OutputName;
import io.tracer.agent.write.file.PartNames;
import io.tracer.agent.write.segment.AnnouncedObjects;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Units;
import java.io.File;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of one recording: a single one, unless it is rolled. */
public final class TraceParts {
  private final OutputName name;
  private final long startStamp;
  private final Instant startTime;
  private final Map<String, String> labels;
  private final ClassNames classNames;
  private final KeptParts kept;

  /** Null while the trace has the plain name that the user gave. */
  private @Nullable PartNames names;

  private boolean firstNeedsNumber;
  private @Nullable OutputFile unused;
  private volatile Segment current;
  private volatile @Nullable PartFinisher finisher;
  private long number = 1;

  // Of the parts before the current one.
  private long calls;
  private long ownCalls;
  private long bytes;

  /** Opens the first file. */
  public TraceParts(
      OutputName name,
      Options options,
      long startStamp,
      Instant startTime,
      Map<String, String> labels,
      ClassNames classNames)
      throws IOException {
    this.name = name;
    this.startStamp = startStamp;
    this.startTime = startTime;
    this.labels = new LinkedHashMap<>(labels);
    this.classNames = classNames;
    this.kept = new KeptParts(options.keep);
    this.labels.put(
        Format.KEY_RUN,
        name.pid + "-" + startTime.toEpochMilli() + "-" + Long.toHexString(startStamp));
    this.labels.put(Format.KEY_PART, "1");
    names = options.rolls() ? new PartNames(name, name.path) : null;
    OutputFile file = names == null ? OutputFile.open(name) : names.open(1);
    current =
        new Segment(file, startStamp, startTime, this.labels, classNames, new AnnouncedObjects(0));
  }

  /** Tells whether the run has numbered parts. */
  boolean isRolled() {
    return number > 1 || (names != null && !firstNeedsNumber);
  }

  Segment current() {
    return current;
  }

  long calls() {
    return calls + current.calls();
  }

  long ownCalls() {
    return ownCalls + current.ownCalls;
  }

  /** Returns no less than the size of the earlier parts, deleted ones included. */
  long earlierBytes() {
    return bytes;
  }

  /** Grows while a file is being finished. Any thread may ask. */
  long finishProgress() {
    PartFinisher last = finisher;
    return current.writer.output().finishProgress()
        + (last == null ? 0 : last.part.writer.output().finishProgress());
  }

  /** Opens the next part, which is not in use until {@link #replaceCurrent}. */
  Segment openNext(long stamp) throws IOException {
    // This bounds the open files, and what is on disk beyond the kept parts.
    if (!awaitFinisher()) {
      throw new IOException("the heap is full");
    }
    discardUnused();
    if (names == null) {
      names = new PartNames(name, current.file.path());
      firstNeedsNumber = true;
    }
    labels.put(Format.KEY_PART, Long.toString(number + 1));
    Instant time = startTime.plusNanos(stamp - startStamp); // One clock, so that the parts join.
    AnnouncedObjects objects = current.objects.inNextPart();
    unused = names.open(number + 1);
    return new Segment(unused, stamp, time, labels, classNames, objects);
  }

  /** Returns what will finish the current part, once that has ended. */
  PartFinisher newFinisher() {
    File newName = number == 1 && firstNeedsNumber && names != null ? names.path(1) : null;
    return new PartFinisher(current, newName, kept);
  }

  void replaceCurrent(Segment next, PartFinisher forEnded) {
    calls += current.calls();
    ownCalls += current.ownCalls;
    bytes +=
        current.failure == null
            ? current.writer.output().sizeAtMost()
            : current.file.path().length();
    number++;
    unused = null;
    current = next;
    finisher = forEnded;
    try {
      forEnded.start();
    } catch (OutOfMemoryError noThread) {
      forEnded.finish();
    }
  }

  /** Completes the current part, which has ended, and describes the whole recording. */
  String finishLast() throws IOException {
    long size = current.complete();
    if (!awaitFinisher()) {
      Console.line("cannot finish the part before the last (the heap is full); it still converts");
    }
    discardUnused();
    kept.add(current.file.path(), true);
    if (number == 1) {
      return current.describe(size);
    }
    return current.describe(size)
        + "; it is the last of "
        + Units.count(number, "part")
        + " with "
        + Units.count(calls(), "call")
        + (kept.deleted == 0 ? "" : ", of which keep deleted " + Units.count(kept.deleted, "part"));
  }

  /** Closes the current part as it is, after a failure. */
  void abandon() {
    current.closeAfterFailure();
    awaitFinisher();
  }

  /** Finishes the last part on this thread if its own thread had no memory for that. */
  void finishIfStarved() {
    PartFinisher last = finisher;
    if (last != null && last.starved) {
      awaitFinisher();
    }
  }

  /** Removes a next part that was opened in vain. */
  void discardUnused() throws IOException {
    if (unused != null) {
      unused.discard();
      unused = null;
    }
  }

  /** Returns whether the earlier parts are finished, or at least given up. */
  private boolean awaitFinisher() {
    PartFinisher last = finisher;
    if (last == null) {
      return true;
    }
    last.await();
    if (last.starved) {
      last.finish();
    }
    return !last.starved;
  }
}
