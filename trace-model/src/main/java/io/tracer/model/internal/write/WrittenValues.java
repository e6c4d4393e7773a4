package io.tracer.model.internal.write;

import java.util.Arrays;

/** The arguments or result of the next event. Reused, so that values make no garbage. */
public final class WrittenValues {
  private String[] types = {};
  private StringBuilder[] texts = {};
  private boolean[] startsWithType = {};
  private int first;
  private int end;

  /** Returns an empty text to fill, which {@link #add} then makes a value. */
  public StringBuilder nextText() {
    if (end == texts.length) {
      types = Arrays.copyOf(types, end + 1);
      startsWithType = Arrays.copyOf(startsWithType, end + 1);
      StringBuilder[] more = Arrays.copyOf(texts, end + 1);
      more[end] = new StringBuilder();
      texts = more;
    }
    texts[end].setLength(0);
    return texts[end];
  }

  public void add(String type) {
    startsWithType[end] = false;
    types[end++] = type;
  }

  /** Adds a value whose text is its type, which compresses well, and then what was filled in. */
  public void addAfterType(String type) {
    add(type);
    startsWithType[end - 1] = true;
  }

  /** Drops all but the last values, and returns whether there are that many. */
  public boolean keepLast(int count) {
    first = Math.max(0, end - count);
    return size() == count;
  }

  public void clear() {
    first = 0;
    end = 0;
  }

  public CharSequence text(int index) {
    return texts[first + index];
  }

  String type(int index) {
    return types[first + index];
  }

  boolean startsWithType(int index) {
    return startsWithType[first + index];
  }

  int size() {
    return end - first;
  }
}
