package io.tracer.model.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stretches that wait to be written, oldest first, and the threads that format them meanwhile. The
 * writing thread does what no helper has taken, so it never depends on one being started.
 */
final class FormattingQueue implements Runnable {
  private static final long IDLE_MILLIS = 1000;

  final int mostHelpers;
  private final ThreadFactory threads;
  private int helpers;
  private int idleHelpers;
  private boolean closed;
  private @Nullable Stretch oldest;
  private @Nullable Stretch newest;

  FormattingQueue(ThreadFactory threads, int mostHelpers) {
    this.threads = threads;
    this.mostHelpers = mostHelpers;
  }

  synchronized void add(Stretch stretch) {
    stretch.next = null;
    stretch.taken = false;
    stretch.formatted = false;
    if (newest == null) {
      oldest = stretch;
    } else {
      newest.next = stretch;
    }
    newest = stretch;
    notifyAll();
    if (idleHelpers == 0 && helpers < mostHelpers) {
      startHelper();
    }
  }

  synchronized @Nullable Stretch oldest() {
    return oldest;
  }

  synchronized void removeOldest() {
    oldest = requireNonNull(oldest).next;
    newest = oldest == null ? null : newest;
  }

  synchronized boolean isFormatted(Stretch stretch) {
    return stretch.formatted;
  }

  /** Formats waiting stretches, or waits, until no thread has any more to do with this one. */
  void finish(Stretch stretch) {
    for (Stretch other; (other = takeUnlessFormatted(stretch)) != null; ) {
      format(other);
    }
    if (stretch.failure != null) {
      throw new IllegalStateException("formatting failed: " + stretch.failure, stretch.failure);
    }
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** A helper's life. */
  @Override
  public void run() {
    try {
      for (Stretch stretch; (stretch = takeSoon()) != null; ) {
        format(stretch);
      }
    } finally {
      synchronized (this) {
        helpers--;
      }
    }
  }

  private void startHelper() {
    try {
      threads.newThread(this).start();
      helpers++;
    } catch (OutOfMemoryError | SecurityException noThread) {
      // The writing thread formats it.
    }
  }

  private void format(Stretch stretch) {
    Throwable failure = null;
    try {
      stretch.formatWhatFits();
    } catch (Throwable halfDone) {
      failure = halfDone;
    }
    synchronized (this) {
      stretch.failure = failure;
      stretch.formatted = true;
      notifyAll();
    }
  }

  private synchronized @Nullable Stretch takeUnlessFormatted(Stretch awaited) {
    Stretch taken = null;
    while (!awaited.formatted && (taken = take()) == null) {
      await();
    }
    return taken;
  }

  private synchronized @Nullable Stretch takeSoon() {
    long start = System.nanoTime();
    Stretch taken = null;
    idleHelpers++;
    try {
      while (!closed
          && (taken = take()) == null
          && System.nanoTime() - start < IDLE_MILLIS * 1_000_000) {
        await();
      }
    } finally {
      idleHelpers--;
    }
    return taken;
  }

  private @Nullable Stretch take() {
    for (Stretch stretch = oldest; stretch != null; stretch = stretch.next) {
      if (!stretch.taken) {
        stretch.taken = true;
        return stretch;
      }
    }
    return null;
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void await() {
    try {
      wait(IDLE_MILLIS);
    } catch (InterruptedException ignored) {
      // An application may interrupt all threads. These have no use for that.
    }
  }
}
