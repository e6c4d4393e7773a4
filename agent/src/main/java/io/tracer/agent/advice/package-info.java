/**
 * Copies the advice of hooks into methods. Byte Buddy has turned each advice class into a template
 * during the build, so none of its code runs here. No class is loaded, and none of the
 * application's loaders is asked.
 */
package io.tracer.agent.advice;
