package io.tracer.agent.weave;

import io.tracer.agent.inspect.ClassOutline;
import org.objectweb.asm.ClassVisitor;

/** Byte Buddy, as seen from the bootstrap loader, which cannot see its classes. */
public interface ClassRewriter {
  /** Passes a class file through a visitor. */
  byte[] rewrite(ClassOutline type, Visitors visitors);

  /** Makes a visitor that is given expanded frames. */
  interface Visitors {
    ClassVisitor before(ClassVisitor writer);
  }
}
