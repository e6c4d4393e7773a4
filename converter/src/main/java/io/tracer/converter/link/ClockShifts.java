package io.tracer.converter.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Estimates what to add to each input's clock, from the times at both ends of its pairs. */
final class ClockShifts {
  private final int inputs;
  private final Map<List<Integer>, Bounds> bounds = new LinkedHashMap<>();

  /** On how much more a receiver's clock must be shifted than a sender's. */
  private static final class Bounds {
    /** Nothing arrives before it is sent. */
    long least = Long.MIN_VALUE;

    /** A request arrives before its step ends. */
    long most = Long.MAX_VALUE;

    /** It is answered by then too, though a server may say so a moment late. */
    long likelyMost = Long.MAX_VALUE;

    /** Clocks that may well agree are left alone. */
    long estimate() {
      if (least <= 0 && most >= 0) {
        return 0;
      }
      long upper = Math.min(most, likelyMost);
      return upper == Long.MAX_VALUE || upper < least ? least : least + (upper - least) / 2;
    }
  }

  ClockShifts(int inputs) {
    this.inputs = inputs;
  }

  void add(LinkEnd sender, LinkEnd receiver) {
    if (sender.input() == receiver.input()) {
      return;
    }
    Bounds known =
        bounds.computeIfAbsent(List.of(sender.input(), receiver.input()), unused -> new Bounds());
    known.least = Math.max(known.least, sender.time() - receiver.time() + 1);
    if (sender.isOfRequest() && sender.endTime() != LinkEnd.NEVER) {
      known.most = Math.min(known.most, sender.endTime() - receiver.time());
      if (receiver.endTime() != LinkEnd.NEVER) {
        known.likelyMost = Math.min(known.likelyMost, sender.endTime() - receiver.endTime());
      }
    }
  }

  /** Of inputs that are linked, the most keep their clocks, or else the first does. */
  long[] nanos() {
    // A step that gave up early bounds nothing, and shows by contradicting what is certain.
    bounds
        .values()
        .forEach(each -> each.most = each.most < each.least ? Long.MAX_VALUE : each.most);
    long[] shifts = new long[inputs];
    BitSet placed = new BitSet();
    for (int first = 0; first < inputs; first = placed.nextClearBit(first)) {
      List<Integer> group = spread(first, shifts, placed);
      for (int round = 0; round < group.size(); round++) {
        bounds.forEach(
            (pair, each) -> {
              if (group.contains(pair.get(0))) {
                shifts[pair.get(1)] =
                    Math.max(shifts[pair.get(1)], shifts[pair.get(0)] + each.least);
              }
            });
      }
      long kept = mostCommon(group, shifts);
      group.forEach(input -> shifts[input] -= kept);
      group.forEach(input -> leaveAloneIfPossible(input, shifts));
    }
    return shifts;
  }

  /** An estimate is never exact, so a clock that is right would get a small shift. */
  private void leaveAloneIfPossible(int input, long[] shifts) {
    long estimated = shifts[input];
    shifts[input] = 0;
    for (Map.Entry<List<Integer>, Bounds> each : bounds.entrySet()) {
      long difference = shifts[each.getKey().get(1)] - shifts[each.getKey().get(0)];
      if (each.getKey().contains(input)
          && (difference < each.getValue().least || difference > each.getValue().most)) {
        shifts[input] = estimated;
        return;
      }
    }
  }

  /** Returns the inputs that are linked to the first, directly or not. */
  private List<Integer> spread(int first, long[] shifts, BitSet placed) {
    List<Integer> group = new ArrayList<>(List.of(first));
    placed.set(first);
    for (int i = 0; i < group.size(); i++) {
      int from = group.get(i);
      bounds.forEach(
          (pair, each) -> {
            int other =
                pair.get(0) == from ? pair.get(1) : pair.get(1) == from ? pair.get(0) : from;
            if (!placed.get(other)) {
              shifts[other] =
                  shifts[from] + (pair.get(0) == from ? each.estimate() : -each.estimate());
              placed.set(other);
              group.add(other);
            }
          });
    }
    return group;
  }

  /** Estimates of the same clock differ by the time that a request takes. */
  private static long mostCommon(List<Integer> group, long[] shifts) {
    long common = 0;
    long most = 0;
    for (int input : group) {
      long near =
          group.stream()
              .filter(other -> Math.abs(shifts[other] - shifts[input]) < 100_000_000)
              .count();
      if (near > most) {
        most = near;
        common = shifts[input];
      }
    }
    return common;
  }
}
