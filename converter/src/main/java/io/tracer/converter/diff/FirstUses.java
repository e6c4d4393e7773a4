package io.tracer.converter.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes work that falls to whichever case needs it first, such as filling a cache. Such calls
 * move between cases when their order changes, while their number in the whole run stays the same.
 */
final class FirstUses {
  private static final CaseCalls NONE = new CaseCalls(false);

  /** A case that makes {@code gain} more calls of a pair than before. */
  private record Shift(
      String name, @Nullable FirstRun before, @Nullable FirstRun after, long gain) {}

  private final Map<CallPair, List<Shift>> shifts = new HashMap<>();

  FirstUses(CallCensus before, CallCensus after) {
    Set<String> names = new TreeSet<>(before.cases.keySet());
    names.addAll(after.cases.keySet());
    for (String name : names) {
      CaseCalls earlier = before.cases.getOrDefault(name, NONE);
      CaseCalls later = after.cases.getOrDefault(name, NONE);
      earlier.pairs.keySet().forEach(pair -> add(pair, name, earlier, later));
      later.pairs.keySet().stream()
          .filter(pair -> !earlier.pairs.containsKey(pair))
          .forEach(pair -> add(pair, name, earlier, later));
    }
    shifts.values().removeIf(all -> all.stream().mapToLong(Shift::gain).sum() != 0);
  }

  /** Tells whether the case has taken calls of the pair over from another, or passed them on. */
  boolean explain(String name, CallPair pair) {
    List<Shift> all = shifts.getOrDefault(pair, List.of());
    Shift own = shiftOf(name, all);
    return own != null
        && all.stream().anyMatch(other -> overtook(own, other) || overtook(other, own));
  }

  private void add(CallPair pair, String name, CaseCalls earlier, CaseCalls later) {
    long gain = later.callsOf(pair) - earlier.callsOf(pair);
    if (gain != 0) {
      shifts
          .computeIfAbsent(pair, unused -> new ArrayList<>())
          .add(new Shift(name, earlier.firstRun, later.firstRun, gain));
    }
  }

  private static @Nullable Shift shiftOf(String name, List<Shift> all) {
    return all.stream().filter(shift -> shift.name.equals(name)).findFirst().orElse(null);
  }

  /** The order is what tells a first use from a condition that was turned round. */
  private static boolean overtook(Shift taker, Shift giver) {
    return taker.gain > 0
        && giver.gain < 0
        && mayPrecede(giver.before, taker.before)
        && mayPrecede(taker.after, giver.after);
  }

  private static boolean mayPrecede(@Nullable FirstRun run, @Nullable FirstRun other) {
    return run == null || other == null || run.mayPrecede(other);
  }
}
