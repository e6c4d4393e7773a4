package io.tracer.converter.summary;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.behaviour.MethodNumbers;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ranks threads, packages and methods. What it keeps for a call is the usage of its thread. */
final class CallRankings implements CallVisitor<CallUsage> {
  long threadsWithCalls;
  long openCalls;
  int maxDepth;

  /** What the tracer took during calls, which no self time includes. */
  long tracerNanos;

  private final int top;
  private final Consumer<Method> onCall;
  private final MethodNumbers numbers = new MethodNumbers(Integer.MAX_VALUE);

  /** In the order of their numbers. */
  private final List<CallUsage> methods = new ArrayList<>();

  private final Map<Long, CallUsage> liveThreads = new HashMap<>();
  private final List<CallUsage> busiestThreads = new ArrayList<>();

  /** {@code top} is the length of each ranking, and {@code onCall} hears of each call too. */
  CallRankings(int top, Consumer<Method> onCall) {
    this.onCall = onCall;
    this.top = top;
  }

  @Override
  public CallUsage enter(StartedCall call, @Nullable CallUsage parentsThread) {
    maxDepth = Math.max(maxDepth, call.depth());
    if (parentsThread != null) {
      return parentsThread;
    }
    LogEvent event = call.event();
    return liveThreads.computeIfAbsent(
        event.threadId(), id -> new CallUsage(event.threadName(), id.toString()));
  }

  @Override
  public void exit(CompletedCall call, CallUsage thread) {
    usageOf(call.method()).add(1, call.selfNanos());
    onCall.accept(call.method());
    thread.add(1, call.selfNanos());
    tracerNanos += call.selfTracerNanos();
    openCalls += call.outcome() == Outcome.OPEN ? 1 : 0;
  }

  /** Keeps an ended thread only while it is among the busiest, since there may be millions. */
  void endThread(long id) {
    CallUsage ended = liveThreads.remove(id);
    if (ended != null) {
      threadsWithCalls++;
      busiestThreads.add(ended);
      busiestThreads.sort(CallUsage.BY_CALLS);
      if (busiestThreads.size() > top) {
        busiestThreads.remove(top);
      }
    }
  }

  void endTrace() {
    List.copyOf(liveThreads.keySet()).forEach(this::endThread);
  }

  int methodCount() {
    return methods.size();
  }

  List<CallUsage> topThreads() {
    return busiestThreads;
  }

  List<CallUsage> topMethods(Comparator<CallUsage> order) {
    return methods.stream().sorted(order).limit(top).toList();
  }

  List<CallUsage> topPackages() {
    Map<String, CallUsage> packages = new HashMap<>();
    for (int i = 0; i < methods.size(); i++) {
      Method method = requireNonNull(numbers.method(MethodNumbers.FIRST + i));
      String pattern =
          method.className().contains(".") ? method.packageName() + ".*" : method.className();
      packages
          .computeIfAbsent(pattern, name -> new CallUsage(name, name))
          .add(methods.get(i).calls, methods.get(i).selfNanos);
    }
    return packages.values().stream().sorted(CallUsage.BY_CALLS).limit(top).toList();
  }

  private CallUsage usageOf(Method method) {
    int place = numbers.numberOf(method) - MethodNumbers.FIRST;
    if (place == methods.size()) {
      methods.add(
          new CallUsage(
              method.label(),
              method.isStep() ? method.name() : method.className() + "#" + method.name()));
    }
    return methods.get(place);
  }
}
