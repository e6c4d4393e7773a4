/**
 * All code that runs Byte Buddy. It lives in the {@code ByteBuddyLoader} and not in the bootstrap
 * loader, so the rest of the agent reaches it only as a {@code ClassRewriter}. It describes classes
 * from their class files, and never loads one or asks a class loader of the application's.
 */
package io.tracer.agent.bytebuddy;
