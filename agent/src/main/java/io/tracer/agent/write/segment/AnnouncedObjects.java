package io.tracer.agent.write.segment;

import io.tracer.model.internal.format.IdSet;

/**
 * Knows which objects have their OA in one file. An object from an earlier part of the run gets it
 * again when it is first used, so that a part need not list the whole heap.
 */
public final class AnnouncedObjects {
  /** No earlier part has announced a higher id. Those above get their OA here in any case. */
  private final long highestBefore;

  private final IdSet older = new IdSet();
  private long highest;
  private long lastFound;

  public AnnouncedObjects(long highestBefore) {
    this.highestBefore = highestBefore;
    this.highest = highestBefore;
  }

  public AnnouncedObjects inNextPart() {
    return new AnnouncedObjects(highest);
  }

  /** Tells whether an object that has had an OA has none in this file. */
  boolean lacks(long id) {
    if (id > highestBefore || id == lastFound) {
      return false;
    }
    boolean found = older.contains(id);
    lastFound = found ? id : lastFound;
    return !found;
  }

  public void add(long id) {
    if (id <= highestBefore) {
      older.add(id);
    } else if (id > highest) {
      highest = id;
    }
  }

  public void remove(long id) {
    if (id <= highestBefore) {
      older.remove(id);
    }
  }
}
