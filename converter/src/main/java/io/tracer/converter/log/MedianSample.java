package io.tracer.converter.log;

import java.util.Arrays;

/** Finds the median of any number of values. Beyond its capacity it keeps evenly spaced ones. */
public final class MedianSample {
  private final int capacity;
  private long[] values = new long[1];
  private int size;
  private long seen;
  private long spacing = 1;

  /** Takes a power of two. */
  public MedianSample(int capacity) {
    this.capacity = capacity;
  }

  public void add(long value) {
    if (seen++ % spacing != 0) {
      return;
    }
    if (size == capacity) {
      size /= 2;
      spacing *= 2;
      for (int i = 0; i < size; i++) {
        values[i] = values[2 * i];
      }
    } else if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** Takes over those that the other has kept. */
  public void addAll(MedianSample other) {
    for (int i = 0; i < other.size; i++) {
      add(other.values[i]);
    }
  }

  /** Returns -1 if there is no value. */
  public long median() {
    long[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    return size == 0 ? -1 : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }
}
