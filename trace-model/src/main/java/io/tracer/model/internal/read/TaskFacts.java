package io.tracer.model.internal.read;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.format.TaskFact;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The facts of a run's tasks. They are read ahead, since most are written after the task has run.
 */
public final class TaskFacts {
  private static final int FACT_BITS = 3;

  /** Each is a task's number and a fact. An array, since a long run can have millions. */
  private final long[] sorted;

  private final Map<Long, String> thrown = new HashMap<>();
  private final boolean areRecorded;

  /** An agent that recorded no facts had decided itself that each item which it shows is served. */
  TaskFacts(List<Path> parts, boolean areRecorded) throws IOException {
    this.areRecorded = areRecorded;
    LongStream.Builder all = LongStream.builder();
    for (int i = 0; areRecorded && i < parts.size(); i++) {
      read(parts.get(i), all);
    }
    sorted = all.build().toArray();
    Arrays.sort(sorted);
  }

  public boolean has(long task, TaskFact fact) {
    return areRecorded
        ? Arrays.binarySearch(sorted, key(task, fact)) >= 0
        : fact == TaskFact.SERVED;
  }

  /** Returns the class of the first exception that has ended a run of the task, with dots. */
  public @Nullable String thrownIn(long task) {
    return thrown.get(task);
  }

  private void read(Path part, LongStream.Builder all) throws IOException {
    try (TraceFiles files = TraceFiles.open(part)) {
      LineReader line = files.entry(Format.DETAILS_ENTRY);
      while (line != null && line.next()) {
        if (line.type() == LineType.HF
            && line.isTerminated()
            && line.fieldCount() >= LineType.HF.fields + 2) {
          TaskFact fact = TaskFact.of(line.text(3));
          if (fact == TaskFact.THREW) {
            thrown.putIfAbsent(line.number(2), line.text(4).replace('/', '.'));
          } else if (fact != null) {
            all.add(key(line.number(2), fact));
          }
        }
      }
    } catch (TraceException damaged) {
      // The full reading reports it.
    }
  }

  @SuppressWarnings("EnumOrdinal") // Keys never leave this class.
  private static long key(long task, TaskFact fact) {
    return task << FACT_BITS | fact.ordinal();
  }
}
