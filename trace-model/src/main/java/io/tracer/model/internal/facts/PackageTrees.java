package io.tracer.model.internal.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Sums up classes as the fewest package trees that hold them, to tell a user what was taken. */
public final class PackageTrees {
  private static final int NAMED = 5;

  /** Beyond this, classes are being generated into ever new packages. */
  private static final int MAX_TREES = 1000;

  /** Each ends in a dot, but for the default package, and none begins with another. */
  private final TreeSet<String> trees = new TreeSet<>();

  /** Takes a class name with dots. */
  public synchronized void add(String className) {
    String tree = className.substring(0, className.lastIndexOf('.') + 1);
    if (!contains(className) && trees.size() < MAX_TREES) {
      if (!tree.isEmpty()) {
        trees.subSet(tree, tree + Character.MAX_VALUE).clear();
      }
      trees.add(tree);
    }
  }

  public synchronized boolean isEmpty() {
    return trees.isEmpty();
  }

  /** Returns text such as {@code com.acme.*, shop.*}. */
  @Override
  public synchronized String toString() {
    List<String> names = new ArrayList<>();
    for (String tree : trees) {
      if (names.size() < NAMED) {
        names.add(tree.isEmpty() ? "the default package" : tree + "*");
      }
    }
    int others = trees.size() - names.size();
    return String.join(", ", names) + (others > 0 ? " and " + others + " more" : "");
  }

  /** Takes a class name with dots. */
  public synchronized boolean contains(String className) {
    String tree = className.substring(0, className.lastIndexOf('.') + 1);
    String before = trees.floor(tree);
    return before != null && (before.isEmpty() ? tree.isEmpty() : tree.startsWith(before));
  }
}
