package io.tracer.converter.cli;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that appears whole or not at all, also if the process is interrupted. */
final class OutputFile implements Closeable {
  private final Path name;
  private final Path target;
  private final List<Path> traces;
  private final Thread cleanUp = new Thread(this::discard);

  /** Null for a pipe or device, which cannot be replaced and is written directly. */
  private @Nullable Path partial;

  private @Nullable OutputStream stream;
  private boolean discarded;

  /** Checks that the file could be written from these traces, and touches nothing yet. */
  OutputFile(Path name, List<Path> traces) throws IOException {
    this.name = name;
    this.traces = traces;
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
    Set<PosixFilePermission> permissions = permissions();
    Set<OpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    stream =
        Channels.newOutputStream(
            permissions == null
                ? Files.newByteChannel(path, options)
                : Files.newByteChannel(
                    path, options, PosixFilePermissions.asFileAttribute(permissions)));
    partial = path;
    if (permissions != null) {
      widen(path, permissions);
    }
    return stream;
  }

  private synchronized void discard() {
    discarded = true;
    if (partial != null) {
      partial.toFile().delete();
    }
  }

  /**
   * Values may be secrets, so what is made from them is for its owner alone. Any other file keeps
   * the permissions that it had. Returns null for the system's default.
   */
  private @Nullable Set<PosixFilePermission> permissions() throws IOException {
    if (!target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return null;
    } else if (RecordedRun.anyHasValues(traces)) {
      return PosixFilePermissions.fromString("rw-------");
    }
    return Files.exists(target) ? Files.getPosixFilePermissions(target) : null;
  }

  /** Creating a file takes the umask off its permissions. */
  private static void widen(Path file, Set<PosixFilePermission> permissions) {
    try {
      Files.setPosixFilePermissions(file, permissions);
    } catch (IOException mountedWithoutPermissions) {
      // It is no more open than was asked.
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
