package io.tracer.e2e.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.Call;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A finished trace, checked against the format's promises when it is opened. */
public final class Trace {
  private final Path path;

  private Trace(Path path) {
    this.path = path;
  }

  public static Trace checked(Path path) throws IOException {
    assertThat(TraceChecker.check(path, 5)).as("faults of the trace").isEmpty();
    return new Trace(path);
  }

  /** Returns the events that a running agent has written so far. */
  public static List<TraceEvent> writtenSoFar(Path path) throws IOException {
    try {
      return new Trace(path).events(event -> true);
    } catch (IOException unreadable) {
      assertThat(unreadable).hasMessageContaining("before its first event");
      return List.of();
    }
  }

  public Path path() {
    return path;
  }

  public List<TraceEvent> events(Predicate<TraceEvent> wanted) throws IOException {
    List<TraceEvent> events = new ArrayList<>();
    forEach(
        event -> {
          if (wanted.test(event)) {
            events.add(event);
          }
        });
    return events;
  }

  public List<TraceEvent> events(EventType type) throws IOException {
    return events(event -> event.type() == type);
  }

  /** Returns the calls of the methods with this name. */
  public List<TraceEvent> calls(String methodName) throws IOException {
    return events(
        event -> event.type() == EventType.CALL && event.call().method().name().equals(methodName));
  }

  public long count(EventType type, String methodName) throws IOException {
    long[] count = {0};
    forEach(
        event ->
            count[0] +=
                event.type() == type && event.call().method().name().equals(methodName) ? 1 : 0);
    return count[0];
  }

  /** Returns what the trace says it lacks, as {@code class#method: reason}. */
  public List<String> untraced() throws IOException {
    return events(EventType.UNTRACED).stream()
        .map(TraceEvent::untraced)
        .map(gap -> gap.className() + "#" + gap.method() + ": " + gap.reason())
        .toList();
  }

  /**
   * Returns what happened inside the first call of a method, on one line: {@code A.f(B.g()
   * B.h(!IOException) catch IOException)}. Classes go by their innermost names.
   */
  public String story(String methodName) throws IOException {
    Call root = calls(methodName).get(0).call();
    long thread = calls(methodName).get(0).threadId();
    StringBuilder story = new StringBuilder();
    for (TraceEvent event : events(event -> event.threadId() == thread && isInside(event, root))) {
      switch (event.type()) {
        case CALL ->
            story
                .append(' ')
                .append(simple(event.call().method().className()))
                .append('.')
                .append(event.call().method().name())
                .append('(');
        case RETURN -> story.append(')');
        case THROW -> story.append(" !").append(simple(event.thrownType())).append(')');
        default -> story.append(" catch ").append(simple(event.caughtType()));
      }
    }
    return story.toString().replace("( ", "(").trim();
  }

  public void forEach(Consumer<TraceEvent> action) throws IOException {
    try (TraceReader reader = TraceReader.open(path, warning -> {})) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        action.accept(event);
      }
    }
  }

  private static boolean isInside(TraceEvent event, Call root) {
    if (!Set.of(EventType.CALL, EventType.RETURN, EventType.THROW, EventType.HANDLE)
        .contains(event.type())) {
      return false;
    }
    Call call = event.call();
    while (call != null && call.number() > root.number()) {
      call = call.caller();
    }
    return call != null && call.number() == root.number();
  }

  private static String simple(String className) {
    return className == null ? "?" : className.replaceFirst(".*[.$]", "");
  }
}
