package io.tracer.converter.flow;

import io.tracer.converter.behaviour.Hashing;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.MedianSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A call with all beneath it, or something else that stands among calls. One item stands for many
 * runs: those in a row, those in other runs of its parent, and those in other cases.
 */
public final class FlowItem {
  /** More ways to run than these do not tell variants apart. */
  private static final int MAX_SHAPES = 8;

  private static final int MAX_TIMES = 64;
  private static final int MAX_MERGED_ITEMS = 200;

  /** What an item is. */
  public enum Kind {
    CASE,
    CALL,
    CATCH,
    /** Several items that repeat together. A single one counts its repeats itself. */
    LOOP,
    /** Calls for which their parent's list has no room. */
    UNLISTED
  }

  public final Kind kind;

  /** Null unless it is a call. */
  public final @Nullable FlowCall call;

  /** The class that was caught or thrown, if that is known. */
  public final @Nullable String exception;

  /** Says what it is, but not what is inside it. */
  final long key;

  /** The key of the first item inside. */
  final long firstKey;

  /** The smallest hashes of the ways in which it ran, sorted. */
  private long[] shapes;

  private long leastInARow = 1;
  private long mostInARow = 1;
  private long occasions = 1;
  private long runs = 1;

  /** The sum of a random number for each run of its parent in which it occurred. */
  private long presence;

  long handedOffRuns;
  long callsInside;
  int arrows;
  boolean notable;
  final MedianSample times = new MedianSample(MAX_TIMES);

  /** Null once the items are given up, and only counted. */
  private @Nullable List<FlowItem> inside;

  private boolean isPartlyListed;

  /** How many items it keeps in memory, with itself. */
  private int held = 1;

  FlowItem(
      Kind kind,
      long key,
      @Nullable FlowCall call,
      @Nullable String exception,
      List<FlowItem> items) {
    this.kind = kind;
    this.key = key;
    this.call = call;
    this.exception = exception;
    this.inside = items;
    firstKey = items.isEmpty() ? 0 : items.get(0).key;
    notable = kind == Kind.CATCH || (call != null && call.isNotable());
    arrows = ownArrows();
    long shape = key;
    long run = ThreadLocalRandom.current().nextLong();
    for (FlowItem item : items) {
      item.presence = run;
      shape = Hashing.extend(shape, item.fingerprint());
      callsInside += item.calls();
      arrows = (int) Math.min(Integer.MAX_VALUE, (long) arrows + item.arrows);
      notable |= item.notable;
      held += item.held;
    }
    shapes = new long[] {shape};
  }

  /** Is empty if the items were given up. {@link #callsInside} still counts them. */
  public List<FlowItem> inside() {
    return inside == null ? List.of() : inside;
  }

  /** Tells whether the items inside stand for only some of its runs. */
  public boolean isPartlyListed() {
    return isPartlyListed;
  }

  /** Returns how often it ran in all; for a loop, the rounds. */
  public long runs() {
    return runs;
  }

  /** Returns in how many of its parent's runs it occurred. */
  public long occasions() {
    return occasions;
  }

  /** Tells whether it occurred in the very same runs of their parent. */
  public boolean comesWith(FlowItem sibling) {
    return presence == sibling.presence;
  }

  public long leastInARow() {
    return leastInARow;
  }

  public long mostInARow() {
    return mostInARow;
  }

  public long handedOffRuns() {
    return handedOffRuns;
  }

  /** Returns the calls that it stands for, in all its runs. */
  public long calls() {
    return callsInside + (kind == Kind.CALL ? runs : 0);
  }

  /** Returns how many its largest run would take, with all that was given up. */
  public int arrows() {
    return arrows;
  }

  public long callsInside() {
    return callsInside;
  }

  /** Tells whether an exception or an external step is in or beneath it. */
  public boolean isNotable() {
    return notable;
  }

  /** Returns -1 unless it is a call or a case. */
  public long medianNanos() {
    return times.median();
  }

  /** A throw has an arrow of its own. */
  public int ownArrows() {
    return call == null ? 0 : call.outcome() == Outcome.THREW ? 2 : 1;
  }

  /** Is the same for items that differ only in how often and in which order their runs repeat. */
  long fingerprint() {
    long hash = 0;
    for (long shape : shapes) {
      hash = Hashing.extend(hash, shape);
    }
    return hash;
  }

  /** Takes in, and uses up, the like item that directly follows it. */
  void repeatWith(FlowItem next) {
    mostInARow += next.mostInARow;
    leastInARow = mostInARow;
    absorb(next);
  }

  /** Does the same with the like item from another run of its parent. */
  void uniteWith(FlowItem other) {
    leastInARow = Math.min(leastInARow, other.leastInARow);
    mostInARow = Math.max(mostInARow, other.mostInARow);
    occasions += other.occasions;
    presence += other.presence;
    absorb(other);
  }

  /**
   * Gives up what is inside the smallest items, and notable ones last, until few enough are held.
   */
  void shrinkTo(int items) {
    for (boolean sparesNotable : new boolean[] {true, false}) {
      for (long calls = 1; calls < 2 * callsInside && held > items; calls *= 2) {
        giveUpWithin(calls, sparesNotable);
      }
    }
  }

  void giveUpInside() {
    inside = inside == null || !inside.isEmpty() ? null : inside;
    held = 1;
  }

  private void giveUpWithin(long calls, boolean sparesNotable) {
    held = 1;
    for (FlowItem item : inside()) {
      if (item.callsInside <= calls && item.kind != Kind.LOOP && !(sparesNotable && item.notable)) {
        item.giveUpInside();
      } else {
        item.giveUpWithin(calls, sparesNotable);
      }
      held += item.held;
    }
  }

  private void absorb(FlowItem other) {
    // The side with most of the calls says whether there is anything to see inside.
    FlowItem larger = other.callsInside > callsInside ? other : this;
    isPartlyListed |= other.isPartlyListed || inside == null || other.inside == null;

    runs += other.runs;
    handedOffRuns += other.handedOffRuns;
    callsInside += other.callsInside;
    arrows = Math.max(arrows, other.arrows);
    notable |= other.notable;
    times.addAll(other.times);
    for (long shape : other.shapes) {
      addShape(shape);
    }
    if (larger.inside == null) {
      inside = null;
      held = 1;
    } else if (!other.inside().isEmpty()) {
      inside = aligned(inside(), other.inside());
      held = 1;
      for (FlowItem item : inside) {
        held += item.held;
      }
    }
  }

  private void addShape(long shape) {
    int place = -Arrays.binarySearch(shapes, shape) - 1;
    if (place >= 0 && place < MAX_SHAPES) {
      long[] more = Arrays.copyOf(shapes, Math.min(MAX_SHAPES, shapes.length + 1));
      System.arraycopy(shapes, place, more, place + 1, more.length - place - 1);
      more[place] = shape;
      shapes = more;
    }
  }

  /** Returns a list that has both lists in their orders, with like items united. */
  private static List<FlowItem> aligned(List<FlowItem> known, List<FlowItem> added) {
    List<FlowItem> both = new ArrayList<>();
    List<FlowItem> unmatched = new ArrayList<>();
    int room = MAX_MERGED_ITEMS - known.size();
    int from = 0;
    for (FlowItem item : added) {
      int at = from;
      while (at < known.size() && known.get(at).key != item.key) {
        at++;
      }
      if (at < known.size()) {
        // What came first in time stands first.
        both.addAll(known.subList(from, at));
        both.addAll(unmatched);
        unmatched.clear();
        known.get(at).uniteWith(item);
        both.add(known.get(at));
        from = at + 1;
      } else if (room-- > 0) {
        unmatched.add(item);
      }
    }
    both.addAll(known.subList(from, known.size()));
    both.addAll(unmatched);
    return both;
  }
}
