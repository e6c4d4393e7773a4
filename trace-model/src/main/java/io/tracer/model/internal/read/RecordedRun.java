package io.tracer.model.internal.read;

import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The traces that are the parts of one run. A trace that was not rolled is a run of its own. */
public final class RecordedRun {
  private final NavigableMap<Long, RunPart> parts = new TreeMap<>();

  /** The first that was found, which speaks for all. */
  private final RunPart specimen;

  private RecordedRun(RunPart specimen) {
    this.specimen = specimen;
  }

  /** Groups traces by run, in the order of each run's first mention. */
  public static List<RecordedRun> group(List<Path> traces) {
    List<RecordedRun> runs = new ArrayList<>();
    Map<String, RecordedRun> byId = new HashMap<>();
    List<RecordedRun> nameless = new ArrayList<>();
    for (Path trace : traces) {
      RunPart part = new RunPart(trace);
      String id = part.info.get(Format.KEY_RUN);
      RecordedRun run = id == null ? null : byId.get(id);
      if (run == null || run.parts.containsKey(RecordedInfo.part(part.info))) {
        run = new RecordedRun(part);
        runs.add(run);
        if (id != null) {
          byId.put(id, run);
        }
      }
      run.parts.put(RecordedInfo.part(part.info), part);
      if (part.info.isEmpty() && !part.isWhole && Files.exists(trace)) {
        nameless.add(run);
      }
    }
    for (RecordedRun single : nameless) {
      if (runs.stream().anyMatch(run -> run.adopt(single.specimen))) {
        runs.remove(single);
      }
    }
    return runs;
  }

  /** Tells whether any of the traces was recorded with {@code values=true}. */
  public static boolean anyHasValues(List<Path> traces) {
    return traces.stream().anyMatch(trace -> new RunPart(trace).hasValues());
  }

  /** Returns the path by which messages name the run. */
  public Path firstPart() {
    return parts.firstEntry().getValue().path;
  }

  /** Returns the path of its parts without their numbers. */
  public Path stem() {
    return Paths.get(specimen.stem());
  }

  /** Tells whether the run has other parts than the first, here or elsewhere. */
  public boolean isRolled() {
    return specimen.info.containsKey(Format.KEY_RUN)
        && (parts.lastKey() > 1 || specimen.numberInName() == 1);
  }

  /** See {@link RecordedInfo#hasFacts}. */
  public boolean hasFacts() {
    return specimen.info.containsKey(Format.KEY_SCOPE);
  }

  public boolean hasHandOffs() {
    return "true".equals(specimen.info.get(Format.KEY_HANDOFFS));
  }

  public boolean hasSteps() {
    return specimen.info.containsKey(Format.KEY_EXTERNAL);
  }

  /** Tells whether its agent knew jobs, and the set-up of tests. */
  public boolean knowsRuns() {
    return specimen.info.containsKey(Format.KEY_RUNS);
  }

  /** See {@link RecordedInfo#recordsRoles}. */
  public boolean recordsRoles() {
    return specimen.info.containsKey(Format.KEY_ROLE_PREFIX + Role.REQUEST);
  }

  /** Tells the listener only of links, and of each request's begin and answer. */
  public void readLinks(TaskListener listener) throws IOException {
    for (RunPart part : parts.values()) {
      LinkLines.read(part.path, listener);
    }
  }

  /** Reads the details of all parts once more. */
  public TaskFacts readTaskFacts() throws IOException {
    List<Path> paths = new ArrayList<>();
    parts.values().forEach(part -> paths.add(part.path));
    return new TaskFacts(paths, specimen.info.containsKey(Format.KEY_TASK_FACTS));
  }

  /** Missing parts are reported as warnings, and so are damaged ones as long as one is left. */
  public RunReader open(Consumer<String> warnings) throws IOException {
    if (parts.size() == 1) {
      return EventReader.open(firstPart(), warnings);
    }
    List<RunPart> readable = new ArrayList<>();
    List<IOException> damage = new ArrayList<>();
    boolean hasGaps = parts.lastKey() != parts.size();
    for (RunPart part : parts.values()) {
      boolean isLast = part == parts.lastEntry().getValue();
      hasGaps |= !part.isWhole && !isLast;
      try {
        if (!isLast || !part.isPending) {
          part.requireChecksums();
        }
        readable.add(part);
      } catch (TraceException unreadable) {
        damage.add(unreadable);
      }
    }
    if (readable.isEmpty()) {
      throw damage.get(0);
    }
    damage.forEach(each -> warnings.accept(RunPart.asMissing(each)));
    return new JoinedReader(readable, hasGaps || !damage.isEmpty(), warnings);
  }

  /** A part that is damaged, or whose JVM was killed as it opened, is placed by its name alone. */
  private boolean adopt(RunPart candidate) {
    boolean belongs =
        specimen.info.containsKey(Format.KEY_RUN)
            && candidate.numberInName() > 0
            && specimen.numberInName() > 0
            && candidate.stem().equals(specimen.stem());
    return belongs && parts.putIfAbsent(candidate.numberInName(), candidate) == null;
  }
}
