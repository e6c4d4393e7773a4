package io.tracer.converter.behaviour;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Source;
import io.tracer.model.MethodInfo;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A log told in words, one nanosecond apart: {@code f(} calls f, {@code )} returns, {@code !}
 * throws, {@code catch} catches, {@code +9} waits, and {@code @2} goes on in thread 2.
 */
public final class ScriptedLog {
  public static final long END = 1_000_000;

  public final List<Sample> samples = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();

  private final Map<String, Method> methods = new HashMap<>();
  private final List<Case> cases = new ArrayList<>();
  private final Source source =
      new Source(
          1,
          "t.zip",
          new Labels(null, null, null, null),
          Instant.EPOCH,
          0,
          END,
          samples,
          List.of());

  private record Info(
      String className, String name, String descriptor, String sourceFile, int firstLine)
      implements MethodInfo {}

  public ScriptedLog(String... stories) {
    for (String story : stories) {
      cases.add(
          new Case("case " + cases.size(), source, Map.of(), List.of(), false, events(story)));
    }
  }

  private List<LogEvent> events(String story) {
    List<LogEvent> events = new ArrayList<>();
    Map<Long, Deque<Method>> stacks = new HashMap<>();
    long thread = 1;
    long stamp = 0;
    for (String word : story.trim().split(" +", -1)) {
      Deque<Method> stack = stacks.computeIfAbsent(thread, unused -> new ArrayDeque<>());
      if (word.startsWith("@")) {
        thread = Long.parseLong(word.substring(1));
      } else if (word.startsWith("+")) {
        stamp += Long.parseLong(word);
      } else if (word.endsWith("(")) {
        stack.push(method(word.substring(0, word.length() - 1)));
        events.add(event(EventKind.CALL, stamp++, thread, stack.peek()));
      } else if (word.equals("catch")) {
        events.add(event(EventKind.HANDLE, stamp++, thread, stack.peek()));
      } else {
        EventKind kind = word.equals("!") ? EventKind.THROWS : EventKind.RETURN;
        events.add(event(kind, stamp++, thread, stack.pop()));
      }
    }
    return events;
  }

  private Method method(String name) {
    return methods.computeIfAbsent(
        name, unused -> new Method(methods.size(), new Info("p.A", name, null, null, 0)));
  }

  private static LogEvent event(EventKind kind, long stamp, long thread, Method method) {
    String thrown = kind == EventKind.THROWS || kind == EventKind.HANDLE ? "p.Oops" : null;
    return new LogEvent(
        kind,
        stamp,
        thread,
        "t" + thread,
        0,
        method,
        0,
        0,
        null,
        null,
        thrown,
        null,
        false,
        null,
        0,
        false,
        List.of());
  }

  public CaseLog log() {
    Contents contents = new Contents(0, false, false, false, false, false);
    return new CaseLog(List.of(source), CaseKind.RUN, contents, notes, cases);
  }
}
