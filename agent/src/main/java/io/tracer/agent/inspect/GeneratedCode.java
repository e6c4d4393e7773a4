package io.tracer.agent.inspect;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Recognizes the classes and methods that hold no code of a programmer's. */
final class GeneratedCode {
  /**
   * Parts of the names that the JDK, CGLIB, Guice, Byte Buddy, Javassist, Weld and Quarkus give
   * classes.
   */
  private static final List<String> CLASS_MARKS =
      Arrays.asList(
          "CGLIB$$",
          "$$EnhancerBy",
          "$$FastClassBy",
          "$$KeyFactoryBy",
          "$ByteBuddy$",
          "$auxiliary$",
          "$MockitoMock$",
          "$HibernateProxy",
          "$HibernateBasicProxy",
          "$HibernateInstantiator",
          "$HibernateAccessOptimizer",
          "_$$_",
          "$quarkusrestinvoker$",
          "$$Lambda$",
          "$$Lambda/");

  private static final List<String> MICRONAUT_MARKS =
      Arrays.asList("$Definition", "$Introspection");

  /** How the fields begin that Byte Buddy adds to a proxy, whatever the proxy is called. */
  private static final String[] PROXY_FIELDS = {"cachedValue$", "delegate$", "invocationHandler$"};

  private GeneratedCode() {}

  static boolean isClassName(String className) {
    if (className.indexOf('$') < 0) {
      return false;
    }
    // Micronaut's begin with a dollar sign, which sets them apart from a programmer's nested class.
    return containsAny(className, CLASS_MARKS)
        || (className.contains(".$") && containsAny(className, MICRONAUT_MARKS));
  }

  static boolean isClass(ClassOutline outline) {
    if ("java/lang/reflect/Proxy".equals(outline.reader.getSuperName())
        || outline.sourceFile().equals("<generated>")) {
      return true;
    }
    if (outline.sourceFile().isEmpty()) {
      for (ClassOutline.Member field : outline.fields()) {
        for (String prefix : PROXY_FIELDS) {
          if (field.name.startsWith(prefix)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  static boolean isMethod(ClassOutline owner, ClassOutline.Member method, Conventions conventions) {
    if ((method.access & Opcodes.ACC_BRIDGE) != 0
        || method.annotations.contains("groovy.transform.Generated")) {
      return true;
    }
    if (method.name.equals("<clinit>")) { // Such as the table behind a switch on an enum.
      return (owner.reader.getAccess() & Opcodes.ACC_SYNTHETIC) != 0;
    }
    // Some compilers also call methods with ordinary names synthetic, to hide them from Java.
    return (method.access & Opcodes.ACC_SYNTHETIC) != 0
        && (method.name.equals("<init>") || method.name.indexOf('$') >= 0)
        && !holdsMovedCode(method.name, conventions);
  }

  static boolean holdsMovedCode(String methodName, Conventions conventions) {
    return containsAny(methodName, conventions.movedCodeMarks) && !methodName.endsWith("$adapted");
  }

  private static boolean containsAny(String name, List<String> marks) {
    for (int i = 0; i < marks.size(); i++) {
      if (name.contains(marks.get(i))) {
        return true;
      }
    }
    return false;
  }
}
