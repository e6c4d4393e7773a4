package io.tracer.model.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds a trace's entries in whatever holds them: a ZIP, whole or not, a folder or a bare file. */
public final class TraceFiles implements Closeable {
  private final Path path;
  private final List<Closeable> opened = new ArrayList<>();
  private final Map<String, Member> members = new HashMap<>();
  private String folder = "";
  private boolean unfinished;

  private TraceFiles(Path path) {
    this.path = path;
  }

  public static TraceFiles open(Path path) throws IOException {
    TraceFiles files = new TraceFiles(path);
    try {
      files.list();
      files.findTrace();
      return files;
    } catch (IOException failure) {
      files.close();
      throw files.named(failure);
    }
  }

  public String name() {
    return path.toString();
  }

  /** Tells whether this is a ZIP without a directory. */
  public boolean isUnfinished() {
    return unfinished;
  }

  public Instant traceModified() {
    return requireNonNull(members.get(folder + Format.TRACE_ENTRY)).modified;
  }

  public LineReader trace() throws IOException {
    return requireNonNull(entry(Format.TRACE_ENTRY));
  }

  /** Opens an entry that stands beside the trace, or returns null. */
  public @Nullable LineReader entry(String name) throws IOException {
    Member member = members.get(folder + name);
    if (member == null) {
      return null;
    }
    try {
      EntryStream stream =
          member.open(name.equals(Format.TRACE_ENTRY) ? name() : name() + " (" + name + ")");
      opened.add(stream);
      return new LineReader(stream);
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  /** Reads an entry, if there is one, only to throw if it is corrupt. */
  public void readThrough(String name) throws IOException {
    Member member = members.get(folder + name);
    if (member != null) {
      try (EntryStream stream = member.open(name())) {
        byte[] buffer = new byte[64 * 1024];
        while (stream.read(buffer) >= 0) {}
      } catch (IOException failure) {
        throw named(failure);
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : opened) {
      resource.close();
    }
  }

  private IOException named(IOException failure) {
    return failure instanceof TraceException
        ? failure
        : new TraceException(name(), Messages.cause(failure));
  }

  private void list() throws IOException {
    if (Files.isDirectory(path)) {
      addFiles(path.resolve(Format.TRACE_ENTRY));
      return;
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new TraceException(name(), "not a regular file");
    }
    int first;
    int second;
    try (InputStream in = Files.newInputStream(path)) {
      first = in.read();
      second = in.read();
    }
    if (first < 0) {
      throw new TraceException(name(), "the file is empty");
    } else if (first == 0x1f && second == 0x8b) {
      throw new TraceException(name(), "a gzip file, not a trace; give the ZIP or its trace entry");
    } else if (first == 'P' && second == 'K') {
      addZipEntries();
    } else {
      addFiles(path);
    }
  }

  private void addFiles(Path trace) throws IOException {
    if (Files.isRegularFile(trace)) {
      add(Member.ofFile(Format.TRACE_ENTRY, trace));
    }
    if (isTraceName(String.valueOf(trace.getFileName()))) {
      for (String name : new String[] {Format.INFO_ENTRY, Format.DETAILS_ENTRY}) {
        if (Files.isRegularFile(trace.resolveSibling(name))) {
          add(Member.ofFile(name, trace.resolveSibling(name)));
        }
      }
    }
  }

  private void addZipEntries() throws IOException {
    try {
      // Every byte is a character in this charset, so no entry's name can fail to decode.
      ZipFile zip = new ZipFile(path.toFile(), ISO_8859_1);
      opened.add(zip);
      for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
        add(Member.ofZipEntry(zip, all.nextElement()));
      }
    } catch (ZipException | EOFException | IllegalArgumentException noDirectory) {
      unfinished = true;
      members.clear();
      for (Member member : UnfinishedZip.members(path)) {
        add(member);
      }
    }
  }

  private void add(Member member) {
    String file = member.name.substring(member.name.lastIndexOf('/') + 1);
    String inFolder = member.name.substring(0, member.name.length() - file.length());
    if (inFolder.startsWith("__MACOSX/")) {
      return;
    }
    if (file.equals(Format.TRACE_ENTRY)
        || file.equals(Format.INFO_ENTRY)
        || file.equals(Format.DETAILS_ENTRY)) {
      members.put(member.name, member);
    } else if (isTraceName(file)) {
      members.putIfAbsent(inFolder + Format.TRACE_ENTRY, member);
    }
  }

  /** Windows editors add an extension when they save. */
  private static boolean isTraceName(String file) {
    return file.equals(Format.TRACE_ENTRY) || file.equals(Format.TRACE_ENTRY + ".txt");
  }

  private void findTrace() throws TraceException {
    if (members.containsKey(Format.TRACE_ENTRY)) {
      return;
    }
    TreeSet<String> nested = new TreeSet<>();
    for (String name : members.keySet()) {
      if (name.endsWith("/" + Format.TRACE_ENTRY)) {
        nested.add(name);
      }
    }
    if (nested.isEmpty()) {
      throw new TraceException(
          name(),
          unfinished
              ? "the archive is damaged or cut off before its entry 'trace' begins"
              : "it holds nothing named 'trace'");
    }
    if (nested.size() > 1) {
      throw new TraceException(
          name(),
          "it holds "
              + nested.size()
              + " traces, such as "
              + Messages.quote(nested.first())
              + "; unzip it and give each folder as an input");
    }
    folder = nested.first().substring(0, nested.first().lastIndexOf('/') + 1);
  }
}
