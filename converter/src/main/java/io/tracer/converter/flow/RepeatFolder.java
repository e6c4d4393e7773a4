package io.tracer.converter.flow;

import io.tracer.converter.behaviour.Hashing;
import java.util.ArrayList;
import java.util.List;

/**
 * Folds a sequence of items as it comes: a repeat into its item, a repeated block into a loop.
 *
 * <p>At first only items that are alike all the way down fold, so that two uses of one helper stay
 * two calls in their order. Once a method keeps coming back with other contents, that is a loop
 * with branches, and items fold by their keys alone.
 */
final class RepeatFolder {
  private static final int LONGEST_BLOCK = 30;
  private static final int MAX_UNLIKE_REPEATS = 5;
  private static final int MAX_ITEMS = 100;
  private static final int MAX_WITH_NOTABLE = 150;
  private static final long UNLISTED_KEY = 1;

  private final List<FlowItem> items = new ArrayList<>();
  private final FlowDetail detail;
  private boolean foldsByKey;

  RepeatFolder(FlowDetail detail) {
    this.detail = detail;
  }

  void add(FlowItem item) {
    if (repeatsLast(item)) {
      return;
    }
    // Only now is the last item whole. A new loop is whole unless its next round begins.
    boolean isWhole = true;
    while (isWhole && foldBlock()) {
      isWhole = last().firstKey != item.key;
    }
    boolean fits = items.size() < (item.notable ? MAX_WITH_NOTABLE : MAX_ITEMS);
    FlowItem listed = fits ? item : unlisted(item);
    if (!repeatsLast(listed)) {
      items.add(listed);
    }
    if (!foldsByKey && keepsComingBack(listed)) {
      foldsByKey = true;
      List<FlowItem> again = List.copyOf(items);
      items.clear();
      again.forEach(this::add);
    }
  }

  List<FlowItem> finish() {
    boolean mayFold = true;
    while (mayFold) {
      mayFold = foldBlock();
    }
    return items;
  }

  private boolean keepsComingBack(FlowItem item) {
    int count = 0;
    boolean differs = false;
    for (FlowItem each : items) {
      if (each.key == item.key) {
        count++;
        differs |= each.fingerprint() != item.fingerprint();
      }
    }
    return differs && count > MAX_UNLIKE_REPEATS;
  }

  private boolean areAlike(FlowItem one, FlowItem other) {
    return one.key == other.key
        && (foldsByKey || one.key == UNLISTED_KEY || one.fingerprint() == other.fingerprint());
  }

  private boolean repeatsLast(FlowItem item) {
    if (items.isEmpty() || !areAlike(last(), item)) {
      return false;
    }
    last().repeatWith(item);
    detail.bound(last());
    return true;
  }

  /** Folds the shortest block at the end that repeats what is before it. */
  private boolean foldBlock() {
    int size = items.size();
    for (int length = 2; length < size && length <= LONGEST_BLOCK; length++) {
      FlowItem before = items.get(size - length - 1);
      if (before.kind == FlowItem.Kind.LOOP
          && before.key == keyOfLast(length)
          && areAlike(before, roundOfLast(length))) {
        return repeatsLast(takeRound(length));
      }
      if (endsInTwoRounds(length)) {
        FlowItem second = takeRound(length);
        items.add(takeRound(length));
        return repeatsLast(second);
      }
    }
    return false;
  }

  private boolean endsInTwoRounds(int length) {
    int at = items.size() - 1;
    for (int left = length; left > 0; left--, at--) {
      if (at < length || !areAlike(items.get(at), items.get(at - length))) {
        return false;
      }
    }
    return true;
  }

  private long keyOfLast(int length) {
    long key = 0;
    for (int i = items.size() - length; i < items.size(); i++) {
      key = Hashing.extend(key, items.get(i).key);
    }
    return key;
  }

  private FlowItem roundOfLast(int length) {
    List<FlowItem> round = List.copyOf(items.subList(items.size() - length, items.size()));
    return new FlowItem(FlowItem.Kind.LOOP, keyOfLast(length), null, null, round);
  }

  private FlowItem takeRound(int length) {
    FlowItem round = roundOfLast(length);
    items.subList(items.size() - length, items.size()).clear();
    return round;
  }

  private FlowItem last() {
    return items.get(items.size() - 1);
  }

  private static FlowItem unlisted(FlowItem item) {
    FlowItem counted =
        new FlowItem(FlowItem.Kind.UNLISTED, UNLISTED_KEY, null, null, List.of(item));
    counted.giveUpInside();
    return counted;
  }
}
