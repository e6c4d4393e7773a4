package io.tracer.converter.log;

/** What happens next in a case: an event, or a fact that relates the calls around it. */
public sealed interface CaseStep permits LogEvent, TaskStep {}
