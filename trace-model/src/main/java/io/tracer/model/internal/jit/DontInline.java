package io.tracer.model.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps HotSpot from compiling a method into its callers. The agent's jar renames this to the JDK's
 * annotation of that meaning, which bootstrap classes may use; anywhere else it has no effect.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface DontInline {}
