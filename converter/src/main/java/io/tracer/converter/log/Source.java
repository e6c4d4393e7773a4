package io.tracer.converter.log;

import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.read.RecordedInfo;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run: a trace, or the parts of a rolled one.
 *
 * @param number its place among the inputs, from 1
 * @param samples its telemetry in time order, within {@code --from} and {@code --to}
 * @param untraced the first of what the agent could not trace, and all that it muted
 * @param ownPackages such as {@code com.acme.*, shop.*}; empty if no own code is known to have run
 * @param openCalls the numbers of the kept calls that never end
 * @param tracerNanosAtEnd by thread, the last value of {@link LogEvent#tracerNanos} if it is not 0
 * @param info that of its first part; null for a log that was not read from a trace
 * @param damage what the reader warned of, missing parts included
 * @param uniqueName tells it from every other trace; empty without {@code --unique}
 */
public record Source(
    int number,
    String fileName,
    Labels labels,
    Instant startTime,
    long startStamp,
    long endStamp,
    Iterable<Sample> samples,
    List<Gap> untraced,
    String ownPackages,
    Set<Long> openCalls,
    CallsWithLoss callsWithLoss,
    Map<Long, Long> tracerNanosAtEnd,
    @Nullable RecordedInfo info,
    List<String> damage,
    String uniqueName,
    @Nullable Services services,
    ObjectClasses objects) {

  /** For an input with no own code and no open calls to speak of. */
  public Source(
      int number,
      String fileName,
      Labels labels,
      Instant startTime,
      long startStamp,
      long endStamp,
      Iterable<Sample> samples,
      List<Gap> untraced) {
    this(
        number,
        fileName,
        labels,
        startTime,
        startStamp,
        endStamp,
        samples,
        untraced,
        "",
        Set.of(),
        new CallsWithLoss(),
        Map.of(),
        null,
        List.of(),
        "",
        null,
        ObjectClasses.UNKNOWN);
  }

  /** Returns this as a log's only input, without telemetry and gaps. */
  public Source bare() {
    return new Source(
        1,
        fileName,
        labels,
        startTime,
        startStamp,
        endStamp,
        List.of(),
        List.of(),
        "",
        Set.of(),
        new CallsWithLoss(),
        Map.of(),
        info,
        List.of(),
        uniqueName,
        services,
        objects);
  }

  /** Returns its own, or those of the inputs that {@code --link} has joined into it. */
  public List<RecordedInfo> traces() {
    return services != null
        ? services.members().stream().map(Services.Member::info).toList()
        : info == null ? List.of() : List.of(info);
  }

  /** Returns those of the input that the thread is of. */
  public Labels labelsOf(long threadId) {
    return services == null ? labels : services.members().get(Services.memberOf(threadId)).labels();
  }

  /** Returns the id that a thread has in its own JVM. */
  public long ownIdOf(long threadId) {
    return services == null ? threadId : Services.localId(threadId);
  }

  /** Returns the place, from 1, of the input that the thread is of. */
  public int inputOf(long threadId) {
    return services == null ? number : Services.memberOf(threadId) + 1;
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
