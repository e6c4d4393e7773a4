package io.tracer.agent.write.segment;

import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.agent.write.file.OutputFile;
import io.tracer.model.internal.jit.DontInline;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import io.tracer.model.internal.write.FileTruncatedException;
import io.tracer.model.internal.write.TraceOutput;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenClass;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One output file, and everything that the writer knows about it. What outlasts a file, such as a
 * thread's open calls, is in the {@link Cursor}s.
 */
public final class Segment implements Closeable {
  /** Bounds what a kill can lose. */
  public static final long FLUSH_NANOS = 200_000_000;

  public final OutputFile file;
  public final TraceWriter writer;
  public final WrittenNames names;
  public final AnnouncedObjects objects;

  /** How many of its calls are of the application's own code. */
  public long ownCalls;

  /** The size of the lines with which it repeats what was running when it began. */
  public long openingBytes;

  private long openingEnd = Long.MIN_VALUE;
  private long repeatedCalls;
  private long completedBytes;
  private boolean released;
  private long flushedAt = System.nanoTime();
  private long helpedAt;
  private boolean wasTruncated;

  /** Why it is no longer written, or null while it is. */
  public @Nullable String failure;

  /** Takes over the file, and begins a trace in it. */
  public Segment(
      OutputFile file,
      long startStamp,
      Instant startTime,
      Map<String, String> labels,
      ClassNames classNames,
      AnnouncedObjects objects)
      throws IOException {
    this.file = file;
    this.objects = objects;
    try {
      writer = new TraceWriter(file.path(), file.archive, startStamp, startTime, labels);
      writer.output().allowHelpers(FormatterThread.FACTORY, FormatterThread.MOST);
      names = new WrittenNames(writer.definitions(), classNames);
    } catch (IOException failure) {
      file.discard();
      throw new IOException(
          "cannot write " + file.path() + " (" + Messages.cause(failure) + ")", failure);
    }
  }

  /** Puts the opening on disk, so that the file is a readable trace from now on. */
  public void endOpening(long stamp) throws IOException {
    writer.repeats().endOpening(stamp);
    writer.output().flush();
    openingEnd = writer.lastStamp();
    openingBytes = writer.output().size();
    repeatedCalls = writer.calls();
  }

  /** Tells whether the line with this stamp is in the opening. */
  public boolean isRepeat(long stamp) {
    return stamp <= openingEnd;
  }

  /** Returns the number of calls that began in this file. */
  public long calls() {
    return writer.calls() - repeatedCalls;
  }

  /** Takes an object's key, and repeats its OA if that is in an earlier part. */
  public void requireObject(long key) {
    int type = Records.objectClass(key);
    if (type != Records.NO_CLASS && objects.lacks(Records.objectId(key))) {
      repeatObject(Records.objectId(key), type);
    }
  }

  /**
   * Makes the ended trace a whole ZIP, closes it, and returns its size. If memory runs out, it can
   * be called again.
   */
  public long complete() throws IOException {
    if (completedBytes == 0) {
      completedBytes = writer.complete();
    }
    if (!released) {
      writer.closeDetails();
      file.release();
      released = true;
    }
    close();
    return completedBytes;
  }

  public String describe(long bytes) {
    return "wrote "
        + file.path()
        + ": "
        + Units.count(calls(), "call")
        + ", "
        + Units.bytes(bytes)
        + (file.restored
            ? "; the file was deleted or replaced meanwhile, and is written anew"
            : "");
  }

  /** Lets go of the files. Lines can still be written, and are only counted. */
  public void giveUp(IOException cause) {
    failure = Messages.cause(cause);
    wasTruncated = cause instanceof FileTruncatedException;
    writer.output().discardFromNowOn();
    closeAfterFailure();
  }

  /** Returns how many of its calls may not have reached the disk, or stayed there. */
  public long unwrittenCalls() {
    return writer.calls() - (wasTruncated ? repeatedCalls : writer.output().callsOnDisk());
  }

  public void closeAfterFailure() {
    try {
      close();
    } catch (IOException second) {
      // The first failure says more.
    }
  }

  @DontInline
  private void repeatObject(long id, int classId) {
    WrittenClass type = names.type(classId).written;
    objects.add(id);
    writer.objectAllocated(writer.repeats().object(id), type, id);
  }

  /** Other threads help only a writer that is far behind, when the application is about to wait. */
  public void flushIfDue(boolean isFarBehind) throws IOException {
    TraceOutput output = writer.output();
    long now = System.nanoTime();
    helpedAt = isFarBehind ? now : helpedAt;
    if (now - flushedAt > FLUSH_NANOS) {
      output.flush();
      if (now - helpedAt > FLUSH_NANOS) {
        output.dropSpareStretches();
      }
      if (failure == null) {
        file.claim.renew();
      }
      flushedAt = now;
    }
    if (output.room() <= 0) {
      output.passOn(isFarBehind && !Heap.isTight());
    }
  }

  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      file.close();
    }
  }
}
