package io.tracer.model.internal.read;

import io.tracer.model.Call;
import io.tracer.model.MethodInfo;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.format.Format;
import org.jspecify.annotations.Nullable;

/** Gives the converter what a reader knows beyond the public API. */
public final class RecordedFacts {
  private RecordedFacts() {}

  /** Tells whether the trace has origins, traits and annotations. Those of 0.1.0 have none. */
  public static boolean arePresent(TraceInfo info) {
    return value(info, Format.KEY_SCOPE) != null;
  }

  public static boolean hasHandOffs(TraceInfo info) {
    return "true".equals(value(info, Format.KEY_HANDOFFS));
  }

  public static OwnCode ownCode(TraceInfo info) {
    return new OwnCode(value(info, Format.KEY_MAIN));
  }

  /** Returns a value of the info entry. */
  public static @Nullable String value(TraceInfo info, String key) {
    return ((Info) info).values().get(key);
  }

  /** Returns {@link MethodFacts#UNKNOWN} if the trace does not say. */
  public static MethodFacts of(MethodInfo method) {
    return ((Method) method).facts;
  }

  /** Call before the first event is read. */
  public static void listen(TraceReader reader, TaskListener listener) {
    RunState run =
        reader instanceof JoinedReader ? ((JoinedReader) reader).run : ((EventReader) reader).run;
    run.tasks = listener;
  }

  /** Returns how long the event's thread has worked or waited for the tracer until now. */
  public static long tracerNanos(TraceEvent event) {
    return ((Event) event).tracerNanos;
  }

  /** Tells whether some of the call lies in a part of the run that is missing. Ask at its end. */
  public static boolean isIncomplete(Call call) {
    return ((Frame) call).incomplete;
  }
}
