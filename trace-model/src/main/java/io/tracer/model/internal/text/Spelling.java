package io.tracer.model.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Finds what a user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** Returns up to {@code count} candidates, the nearest first. */
  public static List<String> nearest(String typed, Collection<String> candidates, int count) {
    Map<String, Integer> distances = new TreeMap<>();
    for (String candidate : candidates) {
      distances.put(
          candidate, distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT)));
    }
    List<String> sorted = new ArrayList<>(distances.keySet());
    sorted.sort(Comparator.comparingInt(candidate -> distances.getOrDefault(candidate, 0)));
    return sorted.subList(0, Math.min(count, sorted.size()));
  }

  /** Edit distance in which extra characters around the candidate cost a tenth of an edit. */
  private static int distance(String typed, String candidate) {
    int[] row = new int[candidate.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= typed.length(); i++) {
      int diagonal = row[0];
      row[0] = 10 * i;
      int skipCost = i == typed.length() ? 1 : 10;
      for (int j = 1; j <= candidate.length(); j++) {
        int replace = diagonal + (typed.charAt(i - 1) == candidate.charAt(j - 1) ? 0 : 10);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j] + 10, row[j - 1] + skipCost));
      }
    }
    return row[candidate.length()];
  }
}
