/**
 * The table of hooks: methods of the JDK and of libraries that tell the agent what they do, whether
 * or not they are traced. A hook's code is a Byte Buddy {@code Advice} class. It is copied into the
 * hooked method, so it may call only the JDK, its own library and the package {@code boot}.
 */
package io.tracer.agent.hook;
