/**
 * Follows work from the thread that hands it off to the thread that runs it. Hooks in the executors
 * report each step, and the followers pair the steps by the task object. No task is wrapped or
 * changed, and none of its methods is called. This package writes only through {@code record}.
 */
package io.tracer.agent.handoff;
