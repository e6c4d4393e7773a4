package io.tracer.converter.spool;

import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A temporary file that is gone however the process ends: it is deleted as soon as it is open. */
public final class ScratchFile implements Closeable {
  private final FileChannel channel;
  private long size;

  public ScratchFile() throws IOException {
    try {
      channel =
          FileChannel.open(
              Files.createTempFile("trace2xes", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  public long size() {
    return size;
  }

  public void append(ByteBuffer bytes) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        size += channel.write(bytes, size);
      }
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Fills the buffer. */
  public void read(long position, ByteBuffer bytes) throws IOException {
    for (long at = position; bytes.hasRemaining(); ) {
      int read = channel.read(bytes, at);
      if (read < 0) {
        throw failed(new EOFException("it ends early"));
      }
      at += read;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static IOException failed(IOException failure) {
    return new TraceException(
        "temporary file in " + System.getProperty("java.io.tmpdir"),
        Messages.cause(failure) + "; JAVA_OPTS=-Djava.io.tmpdir=FOLDER chooses another place");
  }
}
