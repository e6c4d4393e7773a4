package io.tracer.converter.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The cases that get a sequence diagram: the first of each variant, and then the slowest. */
final class Excerpts {
  private static final long MAX_BYTES = 3 << 20;

  private final PriorityQueue<Excerpt> kept =
      new PriorityQueue<>(
          Comparator.<Excerpt, Boolean>comparing(excerpt -> excerpt.novel)
              .thenComparing(excerpt -> excerpt.hasNovelCall)
              .thenComparingLong(excerpt -> excerpt.duration)
              .thenComparingLong(excerpt -> -excerpt.number));
  private final int limit;
  private long bytes;

  Excerpts(int limit) {
    this.limit = limit;
  }

  void offer(Excerpt finished) {
    kept.add(finished);
    bytes += finished.bytes;
    while (kept.size() > limit || (bytes > MAX_BYTES && kept.size() > 1)) {
      bytes -= kept.remove().bytes;
    }
  }

  void write(PageJson json) throws IOException {
    List<Excerpt> inOrder = new ArrayList<>(kept);
    inOrder.sort(Comparator.comparingLong(excerpt -> excerpt.number));
    json.key("cases").startArray();
    for (Excerpt excerpt : inOrder) {
      excerpt.write(json);
    }
    json.endArray();
  }
}
