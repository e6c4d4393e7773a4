/**
 * All code that runs Byte Buddy. It lives in the {@code ByteBuddyLoader} and not in the bootstrap
 * loader, so the rest of the agent reaches it only as a {@code ClassRewriter}. It never loads a
 * class of the application's, or asks its class loaders.
 */
package io.tracer.agent.bytebuddy;
