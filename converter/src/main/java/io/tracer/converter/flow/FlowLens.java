package io.tracer.converter.flow;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.format.Format;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which calls a flow has. Class loading and generated code are never among them: which case is the
 * first to need a class is chance, and a proxy only repeats its target.
 */
record FlowLens(Set<HiddenCalls> hidden) {
  Visibility visibilityOf(Method method) {
    if (method.isClassLoading()) {
      return Visibility.HIDDEN_WITH_ALL_BENEATH;
    }
    return method.is(Noise.GENERATED) || reasonToHide(method) != null
        ? Visibility.HIDDEN
        : Visibility.SHOWN;
  }

  @Nullable HiddenCalls reasonToHide(Method method) {
    if (hidden.contains(HiddenCalls.LIBRARIES) && method.isLibrary()) {
      return HiddenCalls.LIBRARIES;
    }
    if (hidden.contains(HiddenCalls.ACCESSORS) && method.is(Noise.ACCESSORS)) {
      return HiddenCalls.ACCESSORS;
    }
    return hidden.contains(HiddenCalls.CONSTRUCTORS) && method.is(Noise.CONSTRUCTORS)
        ? HiddenCalls.CONSTRUCTORS
        : null;
  }

  FlowLens withoutNoise() {
    Set<HiddenCalls> more = EnumSet.of(HiddenCalls.ACCESSORS, HiddenCalls.CONSTRUCTORS);
    more.addAll(hidden);
    return new FlowLens(more);
  }

  /** Returns the widest for a log. {@code hasIncludes} is whether the user named what to keep. */
  static FlowLens of(CaseLog log, boolean hasIncludes) {
    Set<HiddenCalls> hidden = EnumSet.noneOf(HiddenCalls.class);
    if (!hasIncludes && log.contents().ownCalls() > 0 && !wasRecordedSelectively(log)) {
      hidden.add(HiddenCalls.LIBRARIES);
    }
    if (!hasIncludes && log.caseKind() != CaseKind.OBJECT) {
      hidden.add(HiddenCalls.ACCESSORS);
    }
    return new FlowLens(hidden);
  }

  /** Then any library that a trace has was asked for. */
  private static boolean wasRecordedSelectively(CaseLog log) {
    return log.sources().stream()
        .flatMap(source -> source.traces().stream())
        .allMatch(
            info ->
                "app".equals(info.value(Format.KEY_SCOPE))
                    || !requireNonNullElse(info.value(Format.KEY_INCLUDE), "").isEmpty());
  }
}
