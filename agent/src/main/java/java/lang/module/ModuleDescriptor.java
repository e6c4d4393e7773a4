package java.lang.module;

import java.util.Optional;

/** Declares, for the compiler alone, what the agent uses from Java 9 on. Not packaged. */
public final class ModuleDescriptor {
  private ModuleDescriptor() {}

  public native Optional<String> mainClass();

  public native String toNameAndVersion();
}
