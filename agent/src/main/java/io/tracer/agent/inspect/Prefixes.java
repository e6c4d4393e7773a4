package io.tracer.agent.inspect;

/** Matches the name of a class or a method by its beginning. */
public final class Prefixes {
  private Prefixes() {}

  public static boolean startsWithAny(String name, Iterable<String> prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
