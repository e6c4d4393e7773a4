package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A call on the way to the changes of a case. The root stands for the case. */
public final class ChangeTree {
  /** A call that appeared or vanished is listed without what is beneath it, if that is more. */
  private static final int MOST_BENEATH = 8;

  public final String method;
  private final Map<String, ChangeTree> callees = new TreeMap<>();
  private final List<Change> changes = new ArrayList<>();
  private int changesBeneath;

  private ChangeTree(String method) {
    this.method = method;
  }

  public static ChangeTree of(List<Change> changes) {
    ChangeTree root = new ChangeTree(CallPair.CASE);
    for (Change change : changes) {
      ChangeTree node = root;
      for (String method : change.path()) {
        node.changesBeneath++;
        node = node.callees.computeIfAbsent(method, ChangeTree::new);
      }
      node.changes.add(change);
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
