package io.tracer.converter.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call with its callers. Routes share their beginnings, so keeping many costs little. */
final class CallRoute {
  final String method;
  final @Nullable CallRoute caller;
  final int depth;

  CallRoute(@Nullable CallRoute caller, String method) {
    this.method = method;
    this.caller = caller;
    this.depth = caller == null ? 1 : caller.depth + 1;
  }

  /** Returns the methods from the outermost down. Among the callers, a recursion counts once. */
  List<String> methods() {
    Deque<String> callers = new ArrayDeque<>();
    for (CallRoute up = caller; up != null; up = up.caller) {
      callers.push(up.method);
    }
    List<String> methods = new ArrayList<>();
    for (String next : callers) {
      int earlier = methods.indexOf(next);
      if (earlier < 0) {
        methods.add(next);
      } else {
        methods.subList(earlier + 1, methods.size()).clear();
      }
    }
    methods.add(method);
    return methods;
  }
}
