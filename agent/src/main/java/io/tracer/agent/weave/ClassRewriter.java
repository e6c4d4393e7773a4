package io.tracer.agent.weave;

import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import java.util.List;
import org.objectweb.asm.ClassVisitor;

/** Byte Buddy, as seen from the bootstrap loader, which cannot see its classes. */
public interface ClassRewriter {
  /** Passes a class file through a visitor. */
  byte[] rewrite(ClassOutline type, Visitors visitors);

  /** Copies the code of hooks into their methods. Throws a RuntimeException if one does not fit. */
  byte[] advise(ClassOutline type, List<HookedMethod> hooks);

  /** Makes a visitor that is given expanded frames. */
  interface Visitors {
    ClassVisitor before(ClassVisitor writer);
  }
}
