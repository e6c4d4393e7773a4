package io.tracer.converter.summary;

import io.tracer.converter.log.Method;
import io.tracer.model.Call;
import io.tracer.model.EventType;
import io.tracer.model.MethodInfo;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import io.tracer.model.Untraced;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a trace holds, in the figures that tell a user what to exclude. */
public final class Summary {
  private static final int MAX_UNTRACED = 10_000;

  final TraceInfo info;
  final Map<EventType, Long> counts = new EnumMap<>(EventType.class);
  final Map<String, Exceptions> exceptions = new TreeMap<>();
  final List<Untraced> untraced = new ArrayList<>();
  final List<Usage> busiestThreads = new ArrayList<>();
  long durationNanos;
  long threadsWithCalls;
  long openCalls;
  int maxDepth;

  private final IdentityHashMap<MethodInfo, Usage> methods = new IdentityHashMap<>();
  private final Map<Long, Running> threads = new HashMap<>();
  private final int top;

  /** The calls of a method, package or thread. */
  static final class Usage {
    static final Comparator<Usage> BY_CALLS =
        Comparator.<Usage>comparingLong(usage -> -usage.calls).thenComparing(usage -> usage.name);
    static final Comparator<Usage> BY_SELF_TIME =
        Comparator.<Usage>comparingLong(usage -> -usage.selfNanos).thenComparing(BY_CALLS);

    final String name;

    /** Selects it in {@code --exclude}, or in {@code --thread}. */
    final String pattern;

    long calls;
    long selfNanos;

    Usage(String name, String pattern) {
      this.name = name;
      this.pattern = pattern;
    }
  }

  static final class Exceptions {
    long callsEnded;
    long caught;
  }

  private static final class Running {
    final Usage usage;
    @Nullable Usage innermost;
    long since;
    int depth;

    Running(Usage usage) {
      this.usage = usage;
    }
  }

  private Summary(TraceInfo info, int top) {
    this.info = info;
    this.top = top;
  }

  /** {@code top} is the length of each ranking. */
  public static Summary of(TraceReader reader, int top, Runnable onProgress) throws IOException {
    Summary summary = new Summary(reader.info(), top);
    long[] counts = new long[EventType.values().length];
    long end = reader.info().startStamp();
    long events = 0;
    for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
      end = event.stamp();
      counts[index(event.type())]++;
      summary.accept(event);
      if (++events % (1 << 16) == 0) {
        onProgress.run();
      }
    }
    for (Running thread : summary.threads.values()) {
      charge(thread, end);
      summary.retire(thread);
    }
    for (EventType type : EventType.values()) {
      summary.counts.put(type, counts[index(type)]);
    }
    summary.durationNanos = end - reader.info().startStamp();
    return summary;
  }

  long count(EventType type) {
    return counts.getOrDefault(type, 0L);
  }

  int methodCount() {
    return methods.size();
  }

  List<Usage> topMethods(Comparator<Usage> order) {
    return methods.values().stream().sorted(order).limit(top).toList();
  }

  List<Usage> topPackages() {
    Map<String, Usage> packages = new HashMap<>();
    methods.forEach(
        (method, usage) -> {
          int dot = method.className().lastIndexOf('.');
          String pattern =
              dot < 0 ? method.className() : method.className().substring(0, dot) + ".*";
          Usage total = packages.computeIfAbsent(pattern, name -> new Usage(name, name));
          total.calls += usage.calls;
          total.selfNanos += usage.selfNanos;
        });
    return packages.values().stream().sorted(Usage.BY_CALLS).limit(top).toList();
  }

  @SuppressWarnings("EnumOrdinal") // Counting in a map would box on every event.
  private static int index(EventType type) {
    return type.ordinal();
  }

  private void accept(TraceEvent event) {
    switch (event.type()) {
      case CALL -> {
        Running thread = running(event);
        thread.innermost = usage(event.call());
        thread.innermost.calls++;
        thread.usage.calls++;
        maxDepth = Math.max(maxDepth, ++thread.depth);
      }
      case RETURN, THROW -> {
        Running thread = running(event);
        Call caller = event.call().caller();
        thread.innermost = caller == null ? null : usage(caller);
        thread.depth--;
        if (event.type() == EventType.THROW) {
          exception(event).callsEnded++;
        }
      }
      case HANDLE -> exception(event).caught++;
      case THREAD_END -> {
        Running ended = threads.remove(event.threadId());
        if (ended != null) {
          retire(ended);
        }
      }
      case UNTRACED -> {
        if (untraced.size() < MAX_UNTRACED) {
          untraced.add(event.untraced());
        }
      }
      default -> {}
    }
  }

  private Running running(TraceEvent event) {
    Running thread = threads.get(event.threadId());
    if (thread == null) {
      String id = Long.toString(event.threadId());
      String name = event.threadName();
      thread = new Running(new Usage(name == null || name.isEmpty() ? id : name, id));
      threads.put(event.threadId(), thread);
    }
    charge(thread, event.stamp());
    return thread;
  }

  private static void charge(Running thread, long now) {
    if (thread.innermost != null) {
      thread.innermost.selfNanos += now - thread.since;
      thread.usage.selfNanos += now - thread.since;
    }
    thread.since = now;
  }

  private void retire(Running thread) {
    threadsWithCalls++;
    openCalls += thread.depth;
    busiestThreads.add(thread.usage);
    busiestThreads.sort(Usage.BY_CALLS);
    if (busiestThreads.size() > top) {
      busiestThreads.remove(top);
    }
  }

  private Usage usage(Call call) {
    return methods.computeIfAbsent(
        call.method(),
        method -> new Usage(Method.labelOf(method), method.className() + "#" + method.name()));
  }

  private Exceptions exception(TraceEvent event) {
    String type = Objects.requireNonNullElse(event.thrownType(), "(not recorded)");
    return exceptions.computeIfAbsent(type, unused -> new Exceptions());
  }
}
