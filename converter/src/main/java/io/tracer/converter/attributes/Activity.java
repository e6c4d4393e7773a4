package io.tracer.converter.attributes;

import io.tracer.converter.log.Datum;
import io.tracer.converter.log.LogEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call as one event.
 *
 * @param result null if there is none, or it was not recorded
 */
public record Activity(LogEvent start, @Nullable Datum result, List<EventPart> parts) {}
