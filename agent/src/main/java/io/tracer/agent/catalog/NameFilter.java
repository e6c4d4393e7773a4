package io.tracer.agent.catalog;

/**
 * Remembers names in a fixed space, however many classes are generated or redeployed. It may take a
 * name for one that it has, but never forgets one.
 */
public final class NameFilter {
  private final boolean[] seen = new boolean[1 << 15];

  public void add(String name) {
    seen[slot(name.hashCode())] = true;
    seen[slot((name.hashCode() * 0x9e3779b9) >>> 16)] = true;
  }

  public boolean mayHave(String name) {
    return seen[slot(name.hashCode())] && seen[slot((name.hashCode() * 0x9e3779b9) >>> 16)];
  }

  private int slot(int hash) {
    return hash & (seen.length - 1);
  }
}
