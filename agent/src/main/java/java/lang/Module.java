package java.lang;

import java.lang.module.ModuleDescriptor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares, for the compiler alone, what the agent uses from Java 9 on. Not packaged. */
@SuppressWarnings("JavaLangClash")
public final class Module {
  private Module() {}

  public native String getName();

  public native Set<String> getPackages();

  public native ModuleDescriptor getDescriptor();

  public native @Nullable ClassLoader getClassLoader();
}
