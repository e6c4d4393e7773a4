package java.lang;

import java.util.Set;

/** Declares, for the compiler alone, what the agent uses from Java 9 on. Not packaged. */
@SuppressWarnings("JavaLangClash")
public final class Module {
  private Module() {}

  public native String getName();

  public native Set<String> getPackages();
}
