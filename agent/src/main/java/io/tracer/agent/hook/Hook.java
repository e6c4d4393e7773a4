package io.tracer.agent.hook;

/** One entry of the {@link HookTable}. */
public final class Hook {
  /** With dots. */
  public final String className;

  /** A name such as {@code run} or {@code <init>}, which a descriptor may follow. */
  public final String method;

  /** The name of the {@code Advice} class. */
  public final String advice;

  /** What the trace lacks if the hook cannot be applied, as in "the ends of threads". */
  public final String purpose;

  /** Whether some method has this hook. */
  public volatile boolean applied;

  Hook(String className, String method, String advice, String purpose) {
    this.className = className;
    this.method = method;
    this.advice = advice;
    this.purpose = purpose;
  }

  public boolean matches(String name, String descriptor) {
    return method.startsWith(name)
        && (method.length() == name.length() || method.equals(name + descriptor));
  }
}
