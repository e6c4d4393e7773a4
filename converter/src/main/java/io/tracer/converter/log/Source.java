package io.tracer.converter.log;

import io.tracer.model.Untraced;
import java.time.Instant;
import java.util.List;

/**
 * One input.
 *
 * @param number its place among the inputs, from 1
 * @param samples its telemetry in time order, within {@code --from} and {@code --to}
 * @param untraced the first of what the agent could not trace
 */
public record Source(
    int number,
    String fileName,
    Labels labels,
    Instant startTime,
    long startStamp,
    long endStamp,
    Iterable<Sample> samples,
    List<Untraced> untraced) {

  /** Returns this as a log's only input, without telemetry and gaps. */
  public Source bare() {
    return new Source(1, fileName, labels, startTime, startStamp, endStamp, List.of(), List.of());
  }

  public long epochMillis(long stamp) {
    long nanos = startTime.getNano() + (stamp - startStamp);
    return startTime.getEpochSecond() * 1000 + Math.floorDiv(nanos, 1_000_000);
  }
}
