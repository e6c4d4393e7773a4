package io.tracer.model.internal.read;

import io.tracer.model.TraceReader;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Finds the traces that are parts of one run, and reads them as that run. */
public final class TraceRuns {
  private TraceRuns() {}

  /**
   * Groups traces by run, in the order of each run's first mention and with its parts in order. A
   * trace that was not rolled, or cannot be read, is a run of its own.
   */
  public static List<List<Path>> group(List<Path> traces) {
    List<NavigableMap<Long, Path>> runs = new ArrayList<>();
    Map<String, NavigableMap<Long, Path>> byId = new HashMap<>();
    List<Path> unreadable = new ArrayList<>();
    for (Path trace : traces) {
      Map<String, String> info = infoOf(trace);
      if (info.isEmpty() && Files.exists(Paths.get(trace + Format.PENDING_DETAILS_SUFFIX))) {
        unreadable.add(trace);
      }
      String id = info.get(Format.KEY_RUN);
      NavigableMap<Long, Path> run = id == null ? null : byId.get(id);
      if (run == null || run.containsKey(Info.part(info))) {
        run = new TreeMap<>();
        runs.add(run);
        if (id != null) {
          byId.put(id, run);
        }
      }
      run.put(Info.part(info), trace);
    }
    for (Path trace : unreadable) {
      adoptAsLastPart(trace, runs);
    }
    List<List<Path>> groups = new ArrayList<>();
    for (NavigableMap<Long, Path> run : runs) {
      groups.add(new ArrayList<>(run.values()));
    }
    return groups;
  }

  /** Opens one of {@link #group}'s runs. Missing parts are reported as warnings. */
  public static TraceReader open(List<Path> parts, Consumer<String> warnings) throws IOException {
    if (parts.size() == 1) {
      return EventReader.open(parts.get(0), warnings);
    }
    Map<String, String> last = infoOf(parts.get(parts.size() - 1));
    long lastNumber =
        last.isEmpty() ? Info.part(infoOf(parts.get(parts.size() - 2))) + 1 : Info.part(last);
    boolean hasGaps = lastNumber != parts.size();
    return new JoinedReader(parts, hasGaps, warnings);
  }

  /** A JVM that is killed just as it opens a part leaves one that only its name can place. */
  private static void adoptAsLastPart(Path trace, List<NavigableMap<Long, Path>> runs) {
    for (NavigableMap<Long, Path> run : runs) {
      String before = run.lastEntry().getValue().toString();
      String number = Format.partSuffix(run.lastKey());
      String next = Format.partSuffix(run.lastKey() + 1);
      int at = before.lastIndexOf(number);
      if (at >= 0
          && trace
              .toString()
              .equals(before.substring(0, at) + next + before.substring(at + number.length()))) {
        runs.removeIf(other -> other.firstEntry().getValue().equals(trace));
        run.put(run.lastKey() + 1, trace);
        return;
      }
    }
  }

  private static Map<String, String> infoOf(Path trace) {
    try (TraceFiles files = TraceFiles.open(trace)) {
      return Info.read(files);
    } catch (IOException reportedWhenItIsOpened) {
      return Collections.emptyMap();
    }
  }
}
