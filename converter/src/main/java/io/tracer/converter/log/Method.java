package io.tracer.converter.log;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Descriptors;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method as logs name it. One input has one instance for each method and set of roles, so they
 * compare by identity; the same method in another input has the same {@link #label}.
 */
public final class Method {
  private final int index;
  private final MethodInfo info;
  private final MethodFacts facts;
  private final boolean own;
  private final List<Role> roles;

  private final Role.@Nullable Basis request;
  private final Role.@Nullable Basis test;
  private final EnumSet<Noise> noise = EnumSet.noneOf(Noise.class);

  private String application = "";

  /** For a method of which the trace says no more than its signature. */
  public Method(int index, MethodInfo info) {
    this(index, info, MethodFacts.UNKNOWN, false, List.of());
  }

  public Method(int index, MethodInfo info, MethodFacts facts, boolean own, List<Role> roles) {
    this.index = index;
    this.info = info;
    this.facts = facts;
    this.own = own;
    this.roles = roles;

    request = basisOf(Role.REQUEST);
    test = basisOf(Role.TEST);
    if (facts.has(MethodTrait.ACCESSOR) && !isInAppScopeByRole() && !isSurelyTest()) {
      noise.add(Noise.ACCESSORS);
    }
    if (info.name().equals("<init>")) {
      noise.add(Noise.CONSTRUCTORS);
    }
    if (facts.has(MethodTrait.GENERATED)) {
      noise.add(Noise.GENERATED);
    }
    if (facts.has(MethodTrait.CLASS_LOADING) || info.name().equals("<clinit>")) {
      noise.add(Noise.CLASSLOADING);
    }
  }

  private record RequestInfo(String name) implements MethodInfo {
    @Override
    public String className() {
      return "server";
    }

    @Override
    public @Nullable String descriptor() {
      return null;
    }

    @Override
    public @Nullable String sourceFile() {
      return null;
    }

    @Override
    public int firstLine() {
      return 0;
    }
  }

  /** Takes a name such as {@code GET /owners/{id}}. */
  public static Method ofRequest(int index, String name) {
    return new Method(
        index,
        new RequestInfo(name),
        MethodFacts.UNKNOWN,
        false,
        List.of(new Role(Role.REQUEST, Role.Basis.ENTRY)));
  }

  /** Tells whether its calls are whole requests, from their arrival to their answer. */
  public boolean isRequest() {
    return info instanceof RequestInfo;
  }

  /** Tells whether its name says all, as those of steps and requests do. */
  public boolean isNamedInWords() {
    return isStep() || isRequest();
  }

  /** Returns a number that is unique in the log, counting from 0. */
  public int index() {
    return index;
  }

  /**
   * Returns {@code demo.A.f(int)}, or {@code demo.A.f} without a signature, or {@code SELECT pets}.
   */
  public String label() {
    return isNamedInWords() ? name() : labelOf(info);
  }

  /** Tells whether this is a statement, request or message, and its class the other party. */
  public boolean isStep() {
    return facts.owner.origin == ClassOrigin.EXTERNAL;
  }

  public boolean hasRole(String role) {
    return !roles.isEmpty() && basisOf(role) != null;
  }

  public static String labelOf(MethodInfo method) {
    String descriptor = method.descriptor();
    return method.className()
        + "."
        + method.name()
        + (descriptor == null ? "" : Descriptors.parameters(descriptor));
  }

  /** Returns the class with its package. */
  public String className() {
    return info.className();
  }

  public String packageName() {
    return className().substring(0, Math.max(0, endOfPackage()));
  }

  public String simpleClassName() {
    return className().substring(endOfPackage() + 1);
  }

  public String name() {
    return info.name();
  }

  public boolean isConstructor() {
    return name().equals("<init>");
  }

  public @Nullable String parameters() {
    String descriptor = info.descriptor();
    return descriptor == null || isStep() ? null : Descriptors.parameters(descriptor);
  }

  public @Nullable String returnType() {
    String descriptor = info.descriptor();
    return descriptor == null || isStep() ? null : Descriptors.returnType(descriptor);
  }

  /** Returns {@code demo/A.java}. */
  public @Nullable String file() {
    String file = info.sourceFile();
    return file == null || packageName().isEmpty()
        ? file
        : packageName().replace('.', '/') + "/" + file;
  }

  /** Returns 0 if unknown. */
  public int firstLine() {
    return info.firstLine();
  }

  /** Returns an empty text unless the log links several inputs. */
  public String application() {
    return application;
  }

  /** Call only as it is made. */
  public void setApplication(String name) {
    application = name;
  }

  public MethodFacts facts() {
    return facts;
  }

  /** Tells whether this is the application's own code. It is false if the trace does not say. */
  public boolean isOwn() {
    return own;
  }

  /** A request's entry point counts as own code, since it holds the request's calls together. */
  public boolean isLibrary() {
    return !own && !isInAppScopeByRole();
  }

  public boolean is(Noise kind) {
    return kind == Noise.EXTERNAL ? isStep() || hasRole(Role.INTERFACE) : noise.contains(kind);
  }

  public boolean isNoise() {
    return !noise.isEmpty();
  }

  public boolean isClassLoading() {
    return is(Noise.CLASSLOADING);
  }

  /** Tells whether {@code --scope app} keeps this even if it is a library's. */
  public boolean isInAppScopeByRole() {
    return Role.anyIsInAppScope(roles);
  }

  /**
   * Returns the role that says the most about its calls, or null. A test may also take requests.
   */
  public @Nullable String mainRole() {
    return isTest() ? Role.TEST : roles.isEmpty() ? null : roles.get(0).name;
  }

  /** Tells whether a server calls this with a request, or a framework maps requests to it. */
  public boolean isRequestEntry() {
    return request != null;
  }

  public boolean hasRequestMapping() {
    return request == Role.Basis.MAPPING;
  }

  /** Tells whether only a server calls this, and only to begin a request. */
  public boolean isServerEntry() {
    return request == Role.Basis.ENTRY;
  }

  public boolean isTest() {
    return test != null;
  }

  /** Tells whether this is a test whoever calls it, and not just shaped like one. */
  public boolean isSurelyTest() {
    return test != null && test != Role.Basis.SHAPE;
  }

  /** A helper may have the shape of a test. Its caller gives it away. */
  public boolean isTestWhenCalledBy(@Nullable Method caller) {
    return isSurelyTest()
        || (isTest()
            && (caller == null || !(caller.own || caller.className().equals(className()))));
  }

  /** A step's class is like {@code external.http.example.org:443}. */
  private int endOfPackage() {
    return isStep()
        ? className().indexOf('.', className().indexOf('.') + 1)
        : className().lastIndexOf('.');
  }

  private Role.@Nullable Basis basisOf(String name) {
    for (Role role : roles) {
      if (role.name.equals(name)) {
        return role.basis;
      }
    }
    return null;
  }
}
