package io.tracer.agent.record.buffer;

import io.tracer.agent.boot.JdkFields;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait for the writer: at the monitor of one of two gates, which it holds in turn.
 * Parking would use up the application's own permit, and sleeping or waiting would clear its
 * interrupt.
 */
public final class Turnstile {
  /** Held by the one thread that may go to a gate. All at once would crowd out the writer. */
  final Object queue = new Object();

  private final Gate first = new Gate();
  private final Gate second = new Gate();
  private volatile Gate shut = first;
  private volatile @Nullable Thread writer;

  /** A monitor that the writer holds for one turn. */
  public static final class Gate {
    /**
     * Only the waiting thread clears this. Monitors are not fair, so the writer can be back at a
     * gate before that thread has got through.
     */
    private volatile boolean awaited;

    private Gate() {}
  }

  public Gate nextGate() {
    return shut == first ? second : first;
  }

  /** The writer calls this while it holds the gate's monitor. */
  public void shut(Gate held) {
    writer = Thread.currentThread();
    shut = held;
  }

  /** Tells whether a thread is held up until the writer ends its present turn. */
  public boolean isAwaited() {
    return shut.awaited;
  }

  void wakeWriter() {
    JdkFields.unpark(writer);
  }

  /**
   * Returns after the writer's present turn, or at once if it is between two. The caller then spins
   * for that moment: BlockHound counts even {@code Thread.yield} as blocking. Call while holding
   * {@link #queue}.
   */
  void awaitTurn() {
    Gate gate = shut;
    try {
      gate.awaited = true;
      wakeWriter();
      synchronized (gate) {
        gate.awaited = false;
      }
    } finally {
      gate.awaited = false; // Thread.stop or an overflow must not leave the writer in a hurry.
    }
  }
}
