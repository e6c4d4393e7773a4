package io.tracer.model.internal.read;

import io.tracer.model.TraceReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A reader that also gives the converter what it knows beyond the public API. */
public interface RunReader extends TraceReader {
  @Override
  RecordedInfo info();

  @Override
  @Nullable RecordedEvent next() throws IOException;

  /** Call before the first event is read. */
  void listen(TaskListener listener);

  void listenToLosses(LossListener listener);

  /**
   * Numbers each call by the nanoseconds from the run's start to its own, instead of counting. It
   * then has the same number whichever parts are read.
   */
  void numberCallsByStamp();

  /** Says that the caller keeps much for each open call, so that a deep stack is refused sooner. */
  void expectCallTrees();
}
