package io.tracer.converter.log;

import io.tracer.model.Untraced;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/**
 * One input.
 *
 * @param number its place among the inputs, from 1
 * @param samples its telemetry in time order, within {@code --from} and {@code --to}
 * @param untraced the first of what the agent could not trace
 * @param ownPackages such as {@code com.acme.*, shop.*}; empty if no own code is known to have run
 * @param openCalls the numbers of the kept calls that never end
 */
public record Source(
    int number,
    String fileName,
    Labels labels,
    Instant startTime,
    long startStamp,
    long endStamp,
    Iterable<Sample> samples,
    List<Untraced> untraced,
    String ownPackages,
    Set<Long> openCalls) {

  /** For an input with no own code and no open calls to speak of. */
  public Source(
      int number,
      String fileName,
      Labels labels,
      Instant startTime,
      long startStamp,
      long endStamp,
      Iterable<Sample> samples,
      List<Untraced> untraced) {
    this(
        number, fileName, labels, startTime, startStamp, endStamp, samples, untraced, "", Set.of());
  }

  /** Returns this as a log's only input, without telemetry and gaps. */
  public Source bare() {
    return new Source(1, fileName, labels, startTime, startStamp, endStamp, List.of(), List.of());
  }

  public long epochMillis(long stamp) {
    long nanos = startTime.getNano() + (stamp - startStamp);
    return startTime.getEpochSecond() * 1000 + Math.floorDiv(nanos, 1_000_000);
  }

  public long epochMicros(long stamp) {
    long nanos = startTime.getNano() + (stamp - startStamp);
    return startTime.getEpochSecond() * 1_000_000 + Math.floorDiv(nanos, 1000);
  }
}
