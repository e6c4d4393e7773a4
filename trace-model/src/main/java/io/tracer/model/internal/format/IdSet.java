package io.tracer.model.internal.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A set of ids that takes about a bit for each when they lie close together, as they do. */
public final class IdSet {
  private static final int PAGE_BITS = 10;

  private final Map<Long, BitSet> pages = new HashMap<>();

  public boolean add(long id) {
    BitSet page = pages.computeIfAbsent(id >> PAGE_BITS, unused -> new BitSet());
    boolean isNew = !page.get(bit(id));
    page.set(bit(id));
    return isNew;
  }

  public boolean contains(long id) {
    BitSet page = pages.get(id >> PAGE_BITS);
    return page != null && page.get(bit(id));
  }

  public boolean remove(long id) {
    BitSet page = pages.get(id >> PAGE_BITS);
    if (page == null || !page.get(bit(id))) {
      return false;
    }
    page.clear(bit(id));
    if (page.isEmpty()) {
      pages.remove(id >> PAGE_BITS);
    }
    return true;
  }

  private static int bit(long id) {
    return (int) (id & ((1 << PAGE_BITS) - 1));
  }
}
