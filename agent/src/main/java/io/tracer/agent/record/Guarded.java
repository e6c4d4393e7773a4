package io.tracer.agent.record;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method of a {@link GuardedRecording} that records. The build wraps it in a guard, so that
 * it is skipped on a thread that is in the agent's own code, and whatever it throws is counted as a
 * gap. In both cases it returns 0, false or null. It must call {@link GuardedRecording#suspend}
 * first, and once.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.CLASS)
public @interface Guarded {}
