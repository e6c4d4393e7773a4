package io.tracer.agent.record.identity;

import io.tracer.agent.catalog.UnloadWatch;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the class names of one recording, so that records can refer to them. It is a hash table
 * of its own because probes use it, and a test may have mocked the JDK's collections.
 */
public final class ClassNames {
  /** A thread may be about to record a retired name's id, so this many others go before it. */
  private static final int RESTING_IDS = 4096;

  public final UnloadWatch<ClassName> unloading = new UnloadWatch<>();

  private final @Nullable ClassLoader systemLoader = ClassLoader.getSystemClassLoader();
  private volatile @Nullable ClassName[] buckets = new ClassName[4096];
  private volatile ClassName[] byId = new ClassName[1024];
  private int idCount;
  private int size;
  private @Nullable ClassName oldestRetired;
  private @Nullable ClassName newestRetired;
  private int retiredCount;

  public ClassName withId(int id) {
    return byId[id];
  }

  /** One class of this name was unloaded. Returns whether that was the last. */
  public synchronized boolean release(ClassName gone) {
    if (--gone.holders > 0) {
      return false;
    }
    int index = gone.name.hashCode() & (buckets.length - 1);
    if (buckets[index] == gone) {
      buckets[index] = gone.next;
    }
    for (ClassName other = buckets[index]; other != null; other = other.next) {
      if (other.next == gone) {
        other.next = gone.next;
      }
    }
    size--;
    gone.next = null;
    if (newestRetired == null) {
      oldestRetired = gone;
    } else {
      newestRetired.next = gone;
    }
    newestRetired = gone;
    retiredCount++;
    return true;
  }

  ClassName of(Class<?> type) {
    ClassName known = peek(type.getName());
    return known != null && known.holders > 0 ? known : add(type);
  }

  public int idOf(Class<?> type) {
    return of(type).id;
  }

  public int idOfException(Class<?> type) {
    ClassName exception = of(type);
    if (exception.superclass == null && type.getSuperclass() != null) {
      idOfException(type.getSuperclass());
      exception.superclass = of(type.getSuperclass());
    }
    return exception.id;
  }

  public synchronized boolean isLoadNoted(String name) {
    ClassName known = peek(name);
    return known != null && known.loadNoted;
  }

  /** Takes a name with dots and the class or its loader, and returns the name's id. */
  public synchronized int noteLoad(String name, @Nullable Object owner) {
    ClassName loaded = hold(name, owner);
    loaded.loadNoted = true;
    return loaded.id;
  }

  /** Without the lock it may miss, or find a retired name. */
  private @Nullable ClassName peek(String name) {
    @Nullable ClassName[] table = buckets;
    ClassName entry = table[name.hashCode() & (table.length - 1)];
    while (entry != null && !entry.name.equals(name)) {
      entry = entry.next;
    }
    return entry;
  }

  private synchronized ClassName add(Class<?> type) {
    ClassName known = peek(type.getName());
    return known != null ? known : hold(type.getName(), type);
  }

  private ClassName hold(String name, @Nullable Object owner) {
    ClassName entry = peek(name);
    if (entry == null) {
      entry = insert(name);
    }
    entry.holders++;
    if (owner != null && owner != systemLoader) {
      unloading.watch(owner, entry);
    }
    return entry;
  }

  private ClassName insert(String name) {
    int hash = name.hashCode();
    if (size >= buckets.length) {
      growBuckets();
    }
    ClassName reused = retiredCount > RESTING_IDS ? oldestRetired : null;
    ClassName[] ids = byId;
    if (idCount == ids.length) {
      ids = new ClassName[2 * idCount];
      System.arraycopy(byId, 0, ids, 0, idCount);
    }

    ClassName entry = new ClassName(name, reused == null ? idCount : reused.id);
    // No call from here on: a stack overflow halfway would leave the table torn.
    if (reused == null) {
      idCount++;
    } else {
      oldestRetired = reused.next;
      reused.next = null;
      retiredCount--;
    }
    ids[entry.id] = entry;
    byId = ids;
    entry.next = buckets[hash & (buckets.length - 1)];
    buckets[hash & (buckets.length - 1)] = entry;
    size++;
    return entry;
  }

  /** Its only call is no deeper than the one that {@link #peek} has just made. */
  private void growBuckets() {
    @Nullable ClassName[] table = new ClassName[4 * buckets.length];
    for (ClassName first : buckets) {
      for (ClassName moved = first, next; moved != null; moved = next) {
        int index = moved.name.hashCode() & (table.length - 1);
        next = moved.next;
        moved.next = table[index];
        table[index] = moved;
      }
    }
    buckets = table;
  }
}
