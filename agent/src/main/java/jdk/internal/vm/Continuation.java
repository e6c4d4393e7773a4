package jdk.internal.vm;

/** Declares, for the compiler alone, what the agent uses from Java 21 on. Not packaged. */
public final class Continuation {
  private Continuation() {}

  public static native void pin();

  public static native void unpin();
}
