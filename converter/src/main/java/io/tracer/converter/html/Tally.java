package io.tracer.converter.html;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Two sums for each name. Names beyond the limit share a last row, whose name is null. */
final class Tally {
  private static final int MAX_NAMES = 1000;

  private final Map<String, long[]> sums = new LinkedHashMap<>();
  private final long[] others = new long[2];

  void add(String name, long first, long second) {
    long[] row =
        sums.size() < MAX_NAMES
            ? sums.computeIfAbsent(name, unused -> new long[2])
            : sums.getOrDefault(name, others);
    row[0] += first;
    row[1] += second;
  }

  void write(PageJson json, String key) throws IOException {
    json.key(key).startArray();
    for (Map.Entry<String, long[]> row : sums.entrySet()) {
      json.startArray().text(row.getKey()).numbers(row.getValue()).endArray();
    }
    if (others[0] != 0 || others[1] != 0) {
      json.startArray().text(null).numbers(others).endArray();
    }
    json.endArray();
  }
}
