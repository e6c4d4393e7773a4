package io.tracer.agent.hook;

import io.tracer.agent.inspect.ClassOutline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The methods that a hook goes into. Types are named with dots, and {@code $} before a nested one.
 * A method is a name for all its overloads, or a name and a descriptor as in {@code run()V}.
 */
public final class HookTarget {
  enum Reach {
    ONE_CLASS,
    SUBTYPES,
    OVERRIDES,
    SHAPE
  }

  final Reach reach;
  final String type;

  /** The first that a class has is hooked. */
  final List<String> methods;

  /** The package that a copy of the library has put a prefix before, or null for no copies. */
  public final @Nullable String relocatedPackage;

  private final Set<String> names = new HashSet<>();
  private String subtypesPackage = "";

  private HookTarget(
      Reach reach, String type, List<String> methods, @Nullable String relocatedPackage) {
    this.reach = reach;
    this.type = type;
    this.methods = methods;
    this.relocatedPackage = relocatedPackage;
    for (String method : methods) {
      names.add(nameOf(method));
    }
  }

  /** Matches a method of one class. Further names are those that other versions have instead. */
  public static HookTarget in(String className, String... methods) {
    return new HookTarget(Reach.ONE_CLASS, className, Arrays.asList(methods), null);
  }

  /** Matches a method of the type and of all its subtypes, whether or not the type declares it. */
  public static HookTarget inSubtypesOf(String type, String method) {
    return new HookTarget(Reach.SUBTYPES, type, Collections.singletonList(method), null);
  }

  /** Matches a method that the type declares, and whatever overrides or implements it. */
  public static HookTarget overriding(String type, String method) {
    return new HookTarget(Reach.OVERRIDES, type, Collections.singletonList(method), null);
  }

  /**
   * Matches public instance methods in every class that refers to a package. It finds what a
   * subtype inherits from outside the hierarchy, and reads no supertypes, but its advice must test
   * {@code this}.
   *
   * @param methods each a name and the beginning of a descriptor, as in {@code setInt(I}
   */
  public static HookTarget shapedLike(String libraryPackage, String... methods) {
    return new HookTarget(
        Reach.SHAPE, libraryPackage.replace('.', '/'), Arrays.asList(methods), null);
  }

  /**
   * Also matches a copy, such as {@code io.grpc.netty.shaded.io.netty...} for {@code io.netty.}.
   * The package's classes get the copy's names in the descriptor and in the advice too.
   */
  public HookTarget orRelocated(String libraryPackage) {
    return new HookTarget(reach, type, methods, libraryPackage);
  }

  /**
   * Looks for subtypes only in a package and below it, which spares reading other classes'
   * supertypes.
   */
  public HookTarget within(String libraryPackage) {
    HookTarget narrowed = new HookTarget(reach, type, methods, relocatedPackage);
    narrowed.subtypesPackage = libraryPackage;
    return narrowed;
  }

  boolean maySubtypeBe(String className) {
    return className.startsWith(subtypesPackage)
        || (relocatedPackage != null && className.contains(subtypesPackage));
  }

  /** Returns what stands before the type's name in this one: nothing, or null if it is no copy. */
  @Nullable String prefixIn(String className) {
    if (className.equals(type)) {
      return "";
    }
    int length = className.length() - type.length();
    boolean isCopy =
        relocatedPackage != null
            && length > 0
            && className.charAt(length - 1) == '.'
            && className.endsWith(type);
    return isCopy ? className.substring(0, length) : null;
  }

  /** Tells whether the type may be a supertype of one of the JDK's classes. */
  boolean mayBeInJdk() {
    return type.startsWith("java")
        || type.startsWith("jdk.")
        || type.startsWith("sun.")
        || type.startsWith("com.sun.");
  }

  /** Tells by names alone whether the class may have a method to hook. */
  boolean namesAMethodOf(ClassOutline outline) {
    String name = nameOf(methods.get(0));
    for (ClassOutline.Member method : outline.methods) {
      if (method.name.equals(name) && method.hasCode()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the methods that a target of {@link #shapedLike} matches. */
  List<ClassOutline.Member> shapesIn(ClassOutline outline) {
    List<ClassOutline.Member> found = Collections.emptyList();
    for (int i = 0; i < outline.methods.size(); i++) {
      ClassOutline.Member method = outline.methods.get(i);
      if (names.contains(method.name)
          && (method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC)) == Opcodes.ACC_PUBLIC
          && hasShape(method)) {
        found = found.isEmpty() ? new ArrayList<>() : found;
        found.add(method);
      }
    }
    return found.isEmpty() || outline.refersToClassIn(type) ? found : Collections.emptyList();
  }

  private boolean hasShape(ClassOutline.Member method) {
    String signature = method.name.concat(method.descriptor);
    for (String shape : methods) {
      if (signature.startsWith(shape)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the class's methods that have the name, abstract ones too. */
  List<ClassOutline.Member> declaredIn(ClassOutline outline, String prefix) {
    List<ClassOutline.Member> found = new ArrayList<>();
    for (int i = 0; i < methods.size() && found.isEmpty(); i++) {
      String name = nameOf(methods.get(i));
      String descriptor = relocate(methods.get(i).substring(name.length()), prefix);
      for (ClassOutline.Member method : outline.methods) {
        if (method.name.equals(name)
            && (descriptor.isEmpty() || method.descriptor.equals(descriptor))) {
          found.add(method);
        }
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return type + "#" + nameOf(methods.get(0));
  }

  private String relocate(String descriptor, String prefix) {
    if (relocatedPackage == null || prefix.isEmpty()) {
      return descriptor;
    }
    String original = relocatedPackage.replace('.', '/');
    return descriptor.replace("L" + original, "L" + prefix.replace('.', '/') + original);
  }

  private static String nameOf(String method) {
    int descriptor = method.indexOf('(');
    return descriptor < 0 ? method : method.substring(0, descriptor);
  }
}
