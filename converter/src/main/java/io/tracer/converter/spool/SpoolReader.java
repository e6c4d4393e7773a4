package io.tracer.converter.spool;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Visits a spool's keys in order. For each, read the head first and then the body. */
public final class SpoolReader {
  private static final int BUFFER_BYTES_IN_ALL = 8 << 20;

  private final PriorityQueue<Run> waiting =
      new PriorityQueue<>(
          Comparator.<Run>comparingLong(run -> run.key).thenComparingLong(run -> run.bodyEnd));
  private final List<Run> parts = new ArrayList<>();
  private int headPart;
  private int bodyPart;

  private static final class Run {
    final Decoder in;
    long key;
    long headEnd;
    long bodyEnd;

    Run(Decoder in) {
      this.in = in;
    }
  }

  SpoolReader(ScratchFile file, List<Long> runBounds) throws IOException {
    int bufferSize = Math.max(512, Math.min(64 << 10, BUFFER_BYTES_IN_ALL / runBounds.size()));
    for (int i = 1; i < runBounds.size(); i++) {
      enqueue(new Run(new Decoder(file, runBounds.get(i - 1), runBounds.get(i), bufferSize)));
    }
  }

  /** Moves to the next key, and tells whether there is one. */
  public boolean next() throws IOException {
    for (Run run : parts) {
      run.in.skipTo(run.bodyEnd);
      enqueue(run);
    }
    parts.clear();
    headPart = 0;
    bodyPart = 0;
    while (!waiting.isEmpty() && (parts.isEmpty() || waiting.element().key == key())) {
      parts.add(waiting.remove());
    }
    return !parts.isEmpty();
  }

  public long key() {
    return parts.get(0).key;
  }

  /** Returns where the head's next record is, or null. */
  public @Nullable Decoder head() {
    while (headPart < parts.size()
        && parts.get(headPart).in.position() >= parts.get(headPart).headEnd) {
      headPart++;
    }
    return headPart < parts.size() ? parts.get(headPart).in : null;
  }

  /** Returns where the body's next record is, or null. */
  public @Nullable Decoder body() {
    while (bodyPart < parts.size()
        && parts.get(bodyPart).in.position() >= parts.get(bodyPart).bodyEnd) {
      bodyPart++;
    }
    return bodyPart < parts.size() ? parts.get(bodyPart).in : null;
  }

  private void enqueue(Run run) throws IOException {
    if (!run.in.isAtEnd()) {
      run.key = run.in.number();
      long headSize = run.in.number();
      long bodySize = run.in.number();
      run.headEnd = run.in.position() + headSize;
      run.bodyEnd = run.headEnd + bodySize;
      waiting.add(run);
    }
  }
}
