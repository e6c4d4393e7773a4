package io.tracer.converter.diff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A call on the way to the changes of a case. The root stands for the case. */
public final class ChangeTree {
  /** A call that appeared or vanished is listed without what is beneath it, if that is more. */
  private static final int MOST_BENEATH = 8;

  public final String method;
  private final @Nullable ChangeTree caller;
  private final Map<String, ChangeTree> callees = new TreeMap<>();
  private final List<Change> changes = new ArrayList<>();
  private int changesBeneath;

  private ChangeTree(String method, @Nullable ChangeTree caller) {
    this.caller = caller;
    this.method = method;
  }

  public static ChangeTree of(List<Change> changes) {
    ChangeTree root = new ChangeTree(CallPair.CASE, null);
    IdentityHashMap<CallRoute, ChangeTree> known = new IdentityHashMap<>();
    List<ChangeTree> nodes = new ArrayList<>();
    for (Change change : changes) {
      Deque<CallRoute> unknown = new ArrayDeque<>();
      CallRoute route = change.route();
      for (; route != null && !known.containsKey(route); route = route.caller) {
        unknown.push(route);
      }
      ChangeTree node = route == null ? root : requireNonNull(known.get(route));
      for (CallRoute next : unknown) {
        ChangeTree caller = node;
        node = caller.callees.get(next.method);
        if (node == null) {
          node = new ChangeTree(next.method, caller);
          caller.callees.put(next.method, node);
          nodes.add(node);
        }
        known.put(next, node);
      }
      node.changes.add(change);
    }
    for (int i = nodes.size() - 1; i >= 0; i--) { // Each was made after its caller.
      ChangeTree node = nodes.get(i);
      requireNonNull(node.caller).changesBeneath += node.changesBeneath + node.changes.size();
    }
    return root;
  }

  /** Returns them by name, since a comparison knows no order. */
  public Collection<ChangeTree> callees() {
    return callees.values();
  }

  /** Returns those of this call itself. */
  public List<Change> changes() {
    return changes;
  }

  public int changesBeneath() {
    return changesBeneath;
  }

  /** Tells whether the call is new or gone, with too much beneath it to list. */
  public boolean isSummedUp() {
    return changesBeneath > MOST_BENEATH
        && changes.stream().anyMatch(change -> change.before() == null || change.after() == null);
  }

  /** Returns the unchanged calls from here on that each lead to just one other. */
  public List<ChangeTree> chain() {
    List<ChangeTree> chain = new ArrayList<>();
    for (ChangeTree node = this;
        node.changes.isEmpty() && node.callees.size() == 1;
        node = node.firstCallee()) {
      chain.add(node);
    }
    return chain;
  }

  public ChangeTree firstCallee() {
    return callees.values().iterator().next();
  }
}
