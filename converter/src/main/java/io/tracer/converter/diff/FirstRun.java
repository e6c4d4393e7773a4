package io.tracer.converter.diff;

/**
 * When a case ran for the first time.
 *
 * @param place how many cases began before it
 * @param input the number of its source, since only stamps of one source can be compared
 */
record FirstRun(long place, int input, long startStamp, long endStamp) {
  /** Of two cases that run at once, either may be the first to need something. */
  boolean mayPrecede(FirstRun other) {
    return place < other.place || (input == other.input && startStamp < other.endStamp);
  }
}
