package io.tracer.converter.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flame graph: time by call path. When it grows too large the lightest paths go, so that a
 * heavy one that begins late still finds room. Their time stays in their callers' totals.
 */
final class CallTree {
  final Node root = new Node(null, 0);

  private final Limits limits;
  private final Map<Long, Node> byKey = new HashMap<>();

  /** Callers come before their callees, also after a stable sort by weight. */
  private final List<Node> nodes = new ArrayList<>();

  private int pruneAt;

  static final class Node {
    private final @Nullable Node parent;
    private final int method;
    private final int depth;
    private int number;
    private int open;
    private long calls;
    private long total;
    private long self;

    private Node(@Nullable Node parent, int method) {
      this.parent = parent;
      this.method = method;
      this.depth = parent == null ? 0 : parent.depth + 1;
    }

    private long weight() {
      return open > 0 ? Long.MAX_VALUE : total;
    }

    private int parentNumber() {
      return parent == null ? 0 : parent.number;
    }
  }

  CallTree(Limits limits) {
    this.limits = limits;
    this.pruneAt = 3 * limits.paths();
  }

  @Nullable Node enter(@Nullable Node parent, MethodStats method) {
    if (parent == null || parent.depth == limits.depth()) {
      return null;
    }
    Node node = byKey.get(key(parent.number, method.id));
    if (node == null) {
      if (nodes.size() >= pruneAt) {
        keepHeaviest(3 * limits.paths() / 2);
        pruneAt = Math.max(pruneAt, 2 * nodes.size());
      }
      node = new Node(parent, method.id);
      nodes.add(node);
      register(node, nodes.size());
    }
    node.open++;
    return node;
  }

  void exit(Frame ended) {
    Node node = ended.node;
    if (node != null) {
      node.open--;
      node.calls++;
      node.total += ended.duration;
      node.self += ended.selfTime();
    }
  }

  void write(Json json) throws IOException {
    keepHeaviest(limits.paths());
    json.rows(
        "paths",
        nodes,
        node -> json.numbers(node.parentNumber(), node.method, node.calls, node.total, node.self));
  }

  /** Paths that are under way stay in any case. */
  private void keepHeaviest(int count) {
    nodes.sort(Comparator.comparingLong(Node::weight).reversed());
    int kept = Math.min(count, nodes.size());
    while (kept < nodes.size() && nodes.get(kept).open > 0) {
      kept++;
    }
    nodes.subList(kept, nodes.size()).clear();
    byKey.clear();
    for (int i = 0; i < kept; i++) {
      register(nodes.get(i), i + 1);
    }
  }

  private void register(Node node, int number) {
    node.number = number;
    byKey.put(key(node.parentNumber(), node.method), node);
  }

  private static long key(long parent, int method) {
    return Run.mix(parent << 32 | method);
  }
}
