package io.tracer.agent.boot;

/** Sees the class of each lambda before it is defined, which the JVM shows to no agent. */
public interface LambdaClasses {
  /** Returns the class file itself if it needs no hooks, or cannot have them. */
  byte[] withHooks(byte[] classFile, Class<?> writtenIn);
}
