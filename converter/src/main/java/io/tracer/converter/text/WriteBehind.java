package io.tracer.converter.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Writes on a second thread, so that compressing and the disk overlap with making the text. */
public final class WriteBehind extends OutputStream {
  private static final int BUFFERS = 4;

  private final OutputStream out;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final ArrayDeque<Future<byte[]>> underWay = new ArrayDeque<>();

  public WriteBehind(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  /** Meant for large pieces. A failure shows at a later call. */
  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    byte[] spare = underWay.size() < BUFFERS ? new byte[0] : awaitOldest();
    byte[] copy = spare.length >= length ? spare : new byte[length + length / 8];
    System.arraycopy(bytes, offset, copy, 0, length);
    underWay.add(
        worker.submit(
            () -> {
              out.write(copy, 0, length);
              return copy;
            }));
  }

  @Override
  public void flush() throws IOException {
    while (!underWay.isEmpty()) {
      awaitOldest();
    }
    out.flush();
  }

  /** Drops what was not flushed, and leaves the other stream open. */
  @Override
  public void close() {
    underWay.forEach(write -> write.cancel(false));
    worker.shutdown();
  }

  private byte[] awaitOldest() throws IOException {
    try {
      return underWay.remove().get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new java.io.InterruptedIOException();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof IOException cause
          ? cause
          : new IOException(failed.getCause());
    }
  }
}
