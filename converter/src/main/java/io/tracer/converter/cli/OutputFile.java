package io.tracer.converter.cli;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that appears whole or not at all, also if the process is interrupted. */
final class OutputFile implements Closeable {
  private final Path name;
  private final Path target;
  private final Thread cleanUp = new Thread(this::discard);

  /** Null for a pipe or device, which cannot be replaced and is written directly. */
  private @Nullable Path partial;

  private @Nullable OutputStream stream;
  private boolean discarded;

  /** Checks that the file could be written, and touches nothing yet. */
  OutputFile(Path name) throws IOException {
    this.name = name;
    if (Files.isDirectory(name)) {
      throw new TraceException(name.toString(), "is a folder");
    }
    this.target = Files.isRegularFile(name) ? name.toRealPath() : name.toAbsolutePath();
    if (!Files.isDirectory(folder())) {
      throw new TraceException(name.toString(), "there is no folder " + folder());
    }
  }

  /** Tells whether writing here would destroy the input, or a part of it. */
  static boolean isPartOf(Path output, Path input) throws IOException {
    for (Path part :
        List.of(
            input,
            input.resolve(Format.TRACE_ENTRY),
            Path.of(input + Format.PENDING_DETAILS_SUFFIX))) {
      if (Files.exists(output) && Files.exists(part) && Files.isSameFile(output, part)) {
        return true;
      }
    }
    return false;
  }

  long freeBytes() {
    try {
      return isStream() ? Long.MAX_VALUE : Files.getFileStore(folder()).getUsableSpace();
    } catch (IOException unknown) {
      return Long.MAX_VALUE;
    }
  }

  OutputStream open() throws IOException {
    Runtime.getRuntime().addShutdownHook(cleanUp);
    try {
      return new FailureNaming(create(), this::named);
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  synchronized void commit() throws IOException {
    try {
      requireNonNull(stream).close();
      if (partial != null) {
        keepPermissions(partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        partial = null;
      }
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (stream != null) {
        stream.close();
      }
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    } finally {
      discard();
    }
  }

  private synchronized OutputStream create() throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
    if (isStream()) {
      stream = Files.newOutputStream(target);
      return stream;
    }
    Path path = folder().resolve(".trace2xes-" + java.util.UUID.randomUUID() + ".tmp");
    stream = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
    partial = path;
    return stream;
  }

  private synchronized void discard() {
    discarded = true;
    if (partial != null) {
      partial.toFile().delete();
    }
  }

  /** A log may hold secrets, so one that was private stays so. */
  private void keepPermissions(Path replacement) {
    try {
      Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(target));
    } catch (IOException | UnsupportedOperationException nothingToKeep) {
      // A new file, or a file system without them.
    }
  }

  private boolean isStream() {
    return Files.exists(target) && !Files.isRegularFile(target);
  }

  private Path folder() {
    return requireNonNull(target.getParent());
  }

  private IOException named(IOException failure) {
    return new TraceException(name.toString(), "cannot write (" + Messages.cause(failure) + ")");
  }
}
