package io.tracer.model.internal.read;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file of a run, as far as it is known without reading its events. */
final class RunPart {
  private static final Pattern NUMBERED =
      Pattern.compile("(.*)-(\\d{" + Format.PART_DIGITS + ",18})(\\.[^.]*)?", Pattern.DOTALL);

  final Path path;

  /** Whether its JVM was killed or still writes it, so that it may hold nothing yet. */
  final boolean isPending;

  /** Empty if it has none, or cannot be read. */
  Map<String, String> info = Collections.emptyMap();

  /** Whether it opens, and is no ZIP that lacks its end. */
  boolean isWhole;

  RunPart(Path path) {
    this.path = path;
    this.isPending = Files.exists(Paths.get(path + Format.PENDING_DETAILS_SUFFIX));
    try (TraceFiles files = TraceFiles.open(path)) {
      info = RecordedInfo.read(files);
      if (info.isEmpty()) {
        EventReader.open(path, toldWhenItIsRead -> {}).close();
      }
      isWhole = !files.isUnfinished();
    } catch (IOException reportedWhenItIsOpened) {
      isWhole = false;
    }
  }

  static String asMissing(IOException damage) {
    return damage.getMessage() + "; it counts as a missing part";
  }

  /** Returns the number in a name like {@code run-000007.zip}, or 0. */
  long numberInName() {
    Matcher name = NUMBERED.matcher(path.toString());
    return name.matches() ? Long.parseLong(name.group(2)) : 0;
  }

  /** Returns false for a file that cannot be read, which is reported when it is opened. */
  boolean hasValues() {
    String recorded = info.get(Format.KEY_VALUES);
    if (recorded != null) {
      return recorded.equals("true");
    }
    try (TraceFiles files = TraceFiles.open(path)) {
      return OlderTraces.hasValues(files.entry(Format.DETAILS_ENTRY));
    } catch (IOException reportedWhenItIsOpened) {
      return false;
    }
  }

  /** Returns its path without that number. */
  String stem() {
    return NUMBERED.matcher(path.toString()).replaceFirst("$1$3");
  }

  /** A checksum comes at the end of its entry, when wrong events would have been passed on. */
  void requireChecksums() throws IOException {
    try (TraceFiles files = TraceFiles.open(path)) {
      files.readThrough(Format.TRACE_ENTRY);
      files.readThrough(Format.DETAILS_ENTRY);
    }
  }
}
