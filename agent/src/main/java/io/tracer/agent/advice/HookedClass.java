package io.tracer.agent.advice;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Supertypes;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** What advice may need to know of the class that it goes into. */
final class HookedClass {
  /** With slashes. */
  final String name;

  final boolean hasFrames;
  private final ClassOutline outline;

  HookedClass(ClassOutline outline, boolean hasFrames) {
    this.outline = outline;
    this.name = outline.reader.getClassName();
    this.hasFrames = hasFrames;
  }

  boolean directlyExtends(Type type) {
    return Arrays.asList(Supertypes.parentsIn(outline.reader)).contains(type.getClassName());
  }

  /** Finds a field of the class, or one that it inherits from the JDK. */
  FieldInsnNode read(String fieldName) {
    for (ClassOutline owner = outline; owner != null; ) {
      for (ClassOutline.Member field : owner.fields()) {
        if (field.name.equals(fieldName) && (owner == outline || isInherited(field, owner))) {
          boolean isStatic = (field.access & Opcodes.ACC_STATIC) != 0;
          return new FieldInsnNode(
              isStatic ? Opcodes.GETSTATIC : Opcodes.GETFIELD, name, fieldName, field.descriptor);
        }
      }
      String parent = owner.reader.getSuperName();
      owner =
          parent != null && parent.startsWith("java/") ? Supertypes.outlineOf(parent, null) : null;
    }
    throw new IllegalStateException("there is no field " + fieldName);
  }

  private boolean isInherited(ClassOutline.Member field, ClassOutline owner) {
    return (field.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        || ((field.access & Opcodes.ACC_PRIVATE) == 0
            && packageOf(owner.reader.getClassName()).equals(packageOf(name)));
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('/') + 1);
  }
}
