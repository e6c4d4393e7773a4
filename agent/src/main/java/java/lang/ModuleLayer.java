package java.lang;

import java.util.Set;

/** Declares, for the compiler alone, what the agent uses from Java 9 on. Not packaged. */
@SuppressWarnings("JavaLangClash")
public final class ModuleLayer {
  private ModuleLayer() {}

  public static native ModuleLayer boot();

  public native Set<Module> modules();
}
