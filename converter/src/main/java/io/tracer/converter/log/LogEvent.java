package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One event of a case. Within a case, stamps never decrease and each thread's calls are well
 * nested; calls that were still open when the trace ended have no end.
 *
 * @param stamp in nanoseconds on the clock of the case's {@link Source}
 * @param threadName the recorded name, or the id if there is none
 * @param call shared by a call's events, and unique in its source
 * @param line in {@code method}, or 0 if unknown
 * @param caller only at call sites
 * @param data the arguments of a start, or the one result of an end; null if not recorded
 * @param inferred whether this return stands in for a line that is missing from the trace
 * @param sample the latest before this event
 * @param tracerNanos how long the thread has worked or waited for the tracer until now
 * @param incomplete whether this ends a call that lies partly in a missing part of the run
 * @param attributes those that the call has at its start, or those that it gains at its end
 */
public record LogEvent(
    EventKind kind,
    long stamp,
    long threadId,
    String threadName,
    long call,
    Method method,
    long objectId,
    int line,
    @Nullable Caller caller,
    @Nullable List<Datum> data,
    @Nullable String thrown,
    @Nullable String caught,
    boolean inferred,
    @Nullable Sample sample,
    long tracerNanos,
    boolean incomplete,
    List<CallAttribute> attributes)
    implements CaseStep {
  /** Returns the same event with another method and thread. */
  public LogEvent with(Method other, long thread) {
    return new LogEvent(
        kind,
        stamp,
        thread,
        threadName,
        call,
        other,
        objectId,
        line,
        caller,
        data,
        thrown,
        caught,
        inferred,
        sample,
        tracerNanos,
        incomplete,
        attributes);
  }
}
