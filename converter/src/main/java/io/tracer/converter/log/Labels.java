package io.tracer.converter.log;

import io.tracer.model.TraceInfo;
import org.jspecify.annotations.Nullable;

/** The {@code swevent:app*} values, each null if there is none. */
public record Labels(
    @Nullable String app, @Nullable String tier, @Nullable String node, @Nullable String session) {

  /** Fills the gaps with what the trace recorded. */
  public Labels or(TraceInfo recorded) {
    return new Labels(
        app != null ? app : recorded.app(),
        tier != null ? tier : recorded.tier(),
        node != null ? node : recorded.node(),
        session != null ? session : recorded.session());
  }
}
