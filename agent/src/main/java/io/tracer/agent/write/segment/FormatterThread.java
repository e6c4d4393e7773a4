package io.tracer.agent.write.segment;

import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.buffer.Heap;
import java.util.concurrent.ThreadFactory;

/** Formats and compresses stretches of the trace for a writer that cannot keep up. */
final class FormatterThread extends AgentThread {
  /** The writer, which puts the events in order, cannot keep more than four busy. */
  static final int MOST =
      Math.min(
          Math.min(4, Runtime.getRuntime().availableProcessors() - 1),
          Heap.entriesInShare(32, 4 << 20));

  static final ThreadFactory FACTORY =
      new ThreadFactory() {
        @Override
        public Thread newThread(Runnable work) {
          return new FormatterThread(work);
        }
      };

  private final Runnable work;

  private FormatterThread(Runnable work) {
    super("tracer-formatter");
    this.work = work;
  }

  @Override
  public void run() {
    work.run();
  }
}
