package io.tracer.converter.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call with its callers. Routes share their beginnings, so keeping many costs little. */
public final class CallRoute {
  /** A recursion through more methods than this is not noticed, so that deep chains stay quick. */
  private static final int LONGEST_RECURSION = 500;

  final String method;
  final @Nullable CallRoute caller;
  final int depth;

  /** The same as a caller, in which a recursion counts once. Few routes ever need it. */
  private @Nullable CallRoute folded;

  CallRoute(@Nullable CallRoute caller, String method) {
    this.method = method;
    this.caller = caller;
    this.depth = caller == null ? 1 : caller.depth + 1;
  }

  /** Returns the same call, among whose callers a recursion counts once. */
  CallRoute withoutRecursion() {
    Deque<CallRoute> unfolded = new ArrayDeque<>();
    CallRoute known = caller;
    for (; known != null && known.folded == null; known = known.caller) {
      unfolded.push(known);
    }
    CallRoute above = known == null ? null : known.folded;
    for (CallRoute next : unfolded) {
      CallRoute earlier = above == null ? null : above.find(next.method);
      above = earlier != null ? earlier : next.beneath(above);
      next.folded = above;
    }
    return beneath(above);
  }

  /**
   * Returns up to so many methods, from the outer ones down, after {@code ...} if there are more.
   */
  List<String> lastMethods(int most) {
    List<String> methods = new ArrayList<>();
    for (CallRoute up = this; up != null && methods.size() <= most; up = up.caller) {
      methods.add(methods.size() < most ? up.method : "...");
    }
    Collections.reverse(methods);
    return methods;
  }

  CallPair pair() {
    return new CallPair(caller == null ? CallPair.CASE : caller.method, method);
  }

  @SuppressWarnings("ReferenceEquality") // Routes are shared, and never compared by content.
  private CallRoute beneath(@Nullable CallRoute other) {
    return other == caller ? this : new CallRoute(other, method);
  }

  private @Nullable CallRoute find(String name) {
    for (CallRoute up = this; up != null && depth - up.depth < LONGEST_RECURSION; up = up.caller) {
      if (up.method.hashCode() == name.hashCode() && up.method.equals(name)) {
        return up;
      }
    }
    return null;
  }
}
