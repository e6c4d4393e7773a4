package io.tracer.converter.spool;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Groups records by key in bounded memory: an external merge sort over one file. Each key has a
 * head and a body, in which its records keep their order.
 */
public final class Spool {
  private static final int RUN_BYTES = 4 << 20;
  private static final int BYTES_PER_GROUP = 160;
  private static final int WRITE_BYTES = 256 << 10;

  private final ScratchFile file;
  private final List<Long> runBounds = new ArrayList<>();
  private final Map<Long, Group> groups = new HashMap<>();
  private @Nullable Group current;
  private int currentCounted;
  private long bytes;

  /** The part of one key's records that is in memory. */
  public static final class Group {
    public final Encoder head = new Encoder();
    public final Encoder body = new Encoder();

    /** Free for whoever encodes, to remember what this part has said already. */
    public @Nullable Object context;

    final long key;

    Group(long key) {
      this.key = key;
    }

    int size() {
      return head.size() + body.size();
    }
  }

  /** Nothing else may append to the file until {@link #finish}. */
  public Spool(ScratchFile file) {
    this.file = file;
    runBounds.add(file.size());
  }

  /** Returns where to write this key's next record, valid until the next call. */
  public Group group(long key) throws IOException {
    Group group = current;
    if (group != null) {
      bytes += group.size() - currentCounted;
    }
    if (bytes > RUN_BYTES) {
      finish();
      group = null;
    }
    if (group == null || group.key != key) {
      group = groups.computeIfAbsent(key, Group::new);
      bytes += group.size() == 0 ? BYTES_PER_GROUP : 0;
    }
    current = group;
    currentCounted = group.size();
    return group;
  }

  /** Writes what is in memory as a run. */
  public void finish() throws IOException {
    List<Group> sorted = new ArrayList<>(groups.values());
    sorted.sort(Comparator.comparingLong(group -> group.key));
    Encoder out = new Encoder();
    for (Group group : sorted) {
      out.number(group.key);
      out.number(group.head.size());
      out.number(group.body.size());
      out.append(group.head);
      out.append(group.body);
      if (out.size() >= WRITE_BYTES) {
        out.drainTo(file);
      }
    }
    out.drainTo(file);
    runBounds.add(file.size());
    groups.clear();
    current = null;
    bytes = 0;
  }

  public SpoolReader read() throws IOException {
    return new SpoolReader(file, runBounds);
  }
}
