package io.tracer.model.internal.read;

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

/** The traces that are the parts of one run. A trace that was not rolled is a run of its own. */
public final class RecordedRun {
  private final NavigableMap<Long, RunPart> parts = new TreeMap<>();

  /** One file of the run. */
  static final class RunPart {
    final Path path;

    /** Whether its JVM was killed or still writes it, so that it may hold nothing yet. */
    final boolean isUnfinished;

    RunPart(Path path) {
      this.path = path;
      this.isUnfinished = Files.exists(Paths.get(path + Format.PENDING_DETAILS_SUFFIX));
    }
  }

  private RecordedRun() {}

  /** Groups traces by run, in the order of each run's first mention. */
  public static List<RecordedRun> group(List<Path> traces) {
    List<RecordedRun> runs = new ArrayList<>();
    Map<String, RecordedRun> byId = new HashMap<>();
    List<RecordedRun> nameless = new ArrayList<>();
    for (Path trace : traces) {
      Map<String, String> info = traces.size() == 1 ? Collections.emptyMap() : infoOf(trace);
      String id = info.get(Format.KEY_RUN);
      RecordedRun run = id == null ? null : byId.get(id);
      if (run == null || run.parts.containsKey(RecordedInfo.part(info))) {
        run = new RecordedRun();
        runs.add(run);
        if (id != null) {
          byId.put(id, run);
        }
      }
      RunPart part = new RunPart(trace);
      run.parts.put(RecordedInfo.part(info), part);
      if (info.isEmpty() && part.isUnfinished) {
        nameless.add(run);
      }
    }
    for (RecordedRun single : nameless) {
      if (runs.stream().anyMatch(run -> run.adoptAsLast(single.parts.firstEntry().getValue()))) {
        runs.remove(single);
      }
    }
    return runs;
  }

  /** Returns the path by which messages name the run. */
  public Path firstPart() {
    return parts.firstEntry().getValue().path;
  }

  /** Missing parts are reported as warnings. */
  public RunReader open(Consumer<String> warnings) throws IOException {
    return parts.size() == 1
        ? EventReader.open(firstPart(), warnings)
        : new JoinedReader(
            new ArrayList<>(parts.values()), parts.lastKey() != parts.size(), warnings);
  }

  /** A JVM that is killed just as it opens a part leaves one that only its name can place. */
  private boolean adoptAsLast(RunPart candidate) {
    String before = parts.lastEntry().getValue().path.toString();
    String number = Format.partSuffix(parts.lastKey());
    String next = Format.partSuffix(parts.lastKey() + 1);
    int at = before.lastIndexOf(number);
    boolean follows =
        at >= 0
            && candidate
                .path
                .toString()
                .equals(before.substring(0, at) + next + before.substring(at + number.length()));
    if (follows) {
      parts.put(parts.lastKey() + 1, candidate);
    }
    return follows;
  }

  private static Map<String, String> infoOf(Path trace) {
    try (TraceFiles files = TraceFiles.open(trace)) {
      return RecordedInfo.read(files);
    } catch (IOException reportedWhenItIsOpened) {
      return Collections.emptyMap();
    }
  }
}
