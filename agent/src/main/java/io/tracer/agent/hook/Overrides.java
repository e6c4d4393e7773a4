package io.tracer.agent.hook;

import io.tracer.agent.inspect.Bridges;
import io.tracer.agent.inspect.ClassOutline;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Finds the methods of a class that override given ones. */
final class Overrides {
  private static final int NOT_VIRTUAL = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE;

  private Overrides() {}

  static Set<ClassOutline.Member> in(ClassOutline subtype, List<ClassOutline.Member> declared) {
    Set<ClassOutline.Member> found = new LinkedHashSet<>();
    for (ClassOutline.Member overridden : declared) {
      ClassOutline.Member method = Bridges.find(subtype, overridden.name, overridden.descriptor);
      if (method != null && ((method.access | overridden.access) & NOT_VIRTUAL) == 0) {
        found.add(Bridges.behind(subtype, method));
      }
    }
    return found;
  }
}
