package io.tracer.agent.inspect;

import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** The facts that one class's declarations show. {@link Accessors} adds what its code shows. */
public final class DeclaredFacts {
  private static final List<String> LOADER_METHODS =
      Arrays.asList(
          "loadClass(Ljava/lang/String;)Ljava/lang/Class;",
          "loadClass(Ljava/lang/String;Z)Ljava/lang/Class;",
          "findClass(Ljava/lang/String;)Ljava/lang/Class;",
          "findClass(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/Class;");

  private static final String TRANSFORMER_PARAMETERS =
      "Ljava/lang/ClassLoader;Ljava/lang/String;Ljava/lang/Class;"
          + "Ljava/security/ProtectionDomain;[B)[B";

  private static final List<String> NULLNESS =
      Arrays.asList("Nullable", "NotNull", "NonNull", "Nonnull", "CheckForNull", "NullMarked");

  public final ClassFacts ofClass;

  private final ClassOutline outline;
  private final Conventions conventions;
  private final @Nullable InheritedAnnotations inherited;

  /** Most methods have neither traits nor annotations, and share this. */
  private final MethodFacts plain;

  /** Without {@code inherited}, an annotation counts only where it is written. */
  public DeclaredFacts(
      ClassOutline outline,
      ClassFacts place,
      Conventions conventions,
      @Nullable InheritedAnnotations inherited) {
    this.inherited = inherited;
    this.conventions = conventions;
    this.outline = outline;
    List<String> annotations =
        meaningful(inherited == null ? outline.annotations : inherited.ofClass());
    ofClass =
        annotations.isEmpty() ? place : new ClassFacts(place.origin, place.location, annotations);
    plain = new MethodFacts(ofClass, 0, Collections.emptyList());
  }

  public MethodFacts of(ClassOutline.Member method) {
    int traits = 0;
    if (ofClass.origin == ClassOrigin.GENERATED
        || GeneratedCode.isMethod(outline, method, conventions)) {
      traits |= MethodTrait.GENERATED.bit();
    }
    if (loadsClasses(method)) {
      traits |= MethodTrait.CLASS_LOADING.bit();
    }
    List<String> annotations =
        meaningful(inherited == null ? method.annotations : inherited.of(method));
    return traits == 0 && annotations.isEmpty()
        ? plain
        : new MethodFacts(ofClass, traits, annotations);
  }

  /** Takes one of the class's methods before it is woven, and adds what its code shows. */
  public MethodFacts withCode(MethodFacts declared, MethodNode method) {
    return Accessors.isAccessor(outline.reader.getClassName(), method, conventions)
        ? declared.with(MethodTrait.ACCESSOR)
        : declared;
  }

  private boolean loadsClasses(ClassOutline.Member method) {
    if ((method.access & Opcodes.ACC_STATIC) != 0) {
      return false;
    }
    if (method.name.equals("transform")) {
      return method.descriptor.endsWith(TRANSFORMER_PARAMETERS);
    }
    return method.name.endsWith("Class")
        && LOADER_METHODS.contains(method.name + method.descriptor)
        && mayBeClassLoader();
  }

  /**
   * The superclass is not loaded yet, so one of the application's gets the benefit of the doubt.
   */
  private boolean mayBeClassLoader() {
    String parent = String.valueOf(outline.reader.getSuperName());
    return !parent.startsWith("java/")
        || parent.endsWith("ClassLoader")
        || outline.reader.getClassName().equals("java/lang/ClassLoader");
  }

  private List<String> meaningful(List<String> annotations) {
    if (annotations.isEmpty()) {
      return annotations;
    }
    List<String> kept = new ArrayList<>(annotations.size());
    for (String annotation : annotations) {
      int outer = Math.max(annotation.lastIndexOf('.'), annotation.lastIndexOf('$'));
      boolean isBulk = NULLNESS.contains(annotation.substring(outer + 1));
      for (String prefix : conventions.compilerAnnotations) {
        isBulk |= annotation.startsWith(prefix);
      }
      if (!isBulk) {
        kept.add(annotation.intern());
      }
    }
    return kept;
  }
}
