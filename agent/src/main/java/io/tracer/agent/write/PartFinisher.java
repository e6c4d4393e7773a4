package io.tracer.agent.write;

import io.tracer.agent.record.AgentThread;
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

  void finish() {
    try {
      long bytes = part.complete();
      if (newName != null) {
        part.file.moveTo(newName);
      }
      summary = part.describe(bytes);
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      String cause = Console.cause(failure);
      Console.line("cannot finish " + part.file.path() + " (" + cause + "); it still converts");
    } finally {
      try {
        kept.add(part.file.path(), false);
      } finally {
        done = true;
      }
    }
  }

  void await() {
    while (true) {
      try {
        join();
        return;
      } catch (InterruptedException ignored) {
        // An application may interrupt all threads. The writer has no use for that.
      }
    }
  }
}
