package io.tracer.agent.write;

import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.file.KeptParts;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.write.FileTruncatedException;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a part that has ended a whole ZIP. That copies its details, which takes long enough to hold
 * the application up if the writer did it.
 */
final class PartFinisher extends AgentThread {
  final Segment part;
  private final @Nullable File newName;
  private final KeptParts kept;

  /** Null until the part is whole, and after a failure, which was reported. */
  volatile @Nullable String summary;

  volatile boolean done;

  /** Waiting for memory here could deadlock the application, so the writer tries again later. */
  volatile boolean starved;

  PartFinisher(Segment part, @Nullable File newName, KeptParts kept) {
    super("tracer-finisher");
    this.part = part;
    this.newName = newName;
    this.kept = kept;
  }

  @Override
  public void run() {
    finish();
  }

  /** Leaves the part {@link #starved} if there is no memory, and can then be called again. */
  void finish() {
    starved = false;
    try {
      completeOrReport();
      kept.add(part.file.path(), false);
    } catch (OutOfMemoryError full) {
      Heap.noteExhausted();
      starved = true;
    } finally {
      done = true;
    }
  }

  private void completeOrReport() {
    if (part.failure != null) {
      if (newName != null) {
        part.file.moveTo(newName);
      }
      return;
    }
    try {
      long bytes = part.complete();
      if (newName != null) {
        part.file.moveTo(newName);
      }
      summary = part.describe(bytes);
    } catch (IOException | RuntimeException failure) {
      String cause = Console.cause(failure);
      Console.line(
          "cannot finish "
              + part.file.path()
              + " ("
              + cause
              + (failure instanceof FileTruncatedException ? ")" : "); it still converts"));
      part.closeAfterFailure();
    }
  }

  @SuppressWarnings("ThreadJoinLoop") // The interrupt is dropped on purpose.
  void await() {
    while (isAlive()) {
      try {
        join();
      } catch (InterruptedException ignored) {
        // An application may interrupt all threads. The writer has no use for that.
      }
    }
  }
}
