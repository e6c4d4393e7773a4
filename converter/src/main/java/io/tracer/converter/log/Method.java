package io.tracer.converter.log;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.RequestEntries;
import io.tracer.model.internal.format.Descriptors;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/**
 * A method as logs name it. One input has one instance for each, so they compare by identity; the
 * same method in another input has the same {@link #label}.
 */
public final class Method {
  private final int index;
  private final MethodInfo info;
  private final MethodFacts facts;
  private final boolean own;
  private final boolean requestEntry;
  private final boolean annotatedTest;
  private final boolean test;
  private final EnumSet<Noise> noise = EnumSet.noneOf(Noise.class);

  /** For a method of which the trace says no more than its signature. */
  public Method(int index, MethodInfo info) {
    this(index, info, MethodFacts.UNKNOWN, false);
  }

  public Method(int index, MethodInfo info, MethodFacts facts, boolean own) {
    this.index = index;
    this.info = info;
    this.facts = facts;
    this.own = own;
    String descriptor = info.descriptor();
    boolean generated = facts.has(MethodTrait.GENERATED);
    requestEntry =
        (descriptor != null && RequestEntries.isServerEntry(info.name(), descriptor))
            || RequestEntries.isMapping(facts.annotations);
    annotatedTest = TestAnnotations.markMethod(facts);
    test = annotatedTest || (!generated && TestAnnotations.markThroughClass(info, facts));
    if (facts.has(MethodTrait.ACCESSOR) && !requestEntry && !annotatedTest) {
      noise.add(Noise.ACCESSORS);
    }
    if (info.name().equals("<init>")) {
      noise.add(Noise.CONSTRUCTORS);
    }
    if (generated) {
      noise.add(Noise.GENERATED);
    }
    if (facts.has(MethodTrait.CLASS_LOADING) || info.name().equals("<clinit>")) {
      noise.add(Noise.CLASSLOADING);
    }
  }

  /** Returns a number that is unique in the log, counting from 0. */
  public int index() {
    return index;
  }

  /** Returns {@code demo.A.f(int)}, or {@code demo.A.f} if the signature was not recorded. */
  public String label() {
    return labelOf(info);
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
    return className().substring(0, Math.max(0, className().lastIndexOf('.')));
  }

  public String simpleClassName() {
    return className().substring(className().lastIndexOf('.') + 1);
  }

  public String name() {
    return info.name();
  }

  public boolean isConstructor() {
    return name().equals("<init>");
  }

  public @Nullable String parameters() {
    String descriptor = info.descriptor();
    return descriptor == null ? null : Descriptors.parameters(descriptor);
  }

  public @Nullable String returnType() {
    String descriptor = info.descriptor();
    return descriptor == null ? null : Descriptors.returnType(descriptor);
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

  public MethodFacts facts() {
    return facts;
  }

  /** Tells whether this is the application's own code. It is false if the trace does not say. */
  public boolean isOwn() {
    return own;
  }

  public boolean is(Noise kind) {
    return noise.contains(kind);
  }

  public boolean isNoise() {
    return !noise.isEmpty();
  }

  public boolean isClassLoading() {
    return is(Noise.CLASSLOADING);
  }

  /** Tells whether a server calls this with a request, or a framework maps requests to it. */
  public boolean isRequestEntry() {
    return requestEntry;
  }

  public boolean hasRequestMapping() {
    return requestEntry && RequestEntries.isMapping(facts.annotations);
  }

  public boolean isServlet() {
    return requestEntry && name().equals("service") && !hasRequestMapping();
  }

  public boolean isTest() {
    return test;
  }

  /** Tells whether this is a test by an annotation of its own, not just by its class's. */
  public boolean hasTestAnnotation() {
    return annotatedTest;
  }

  /** A trace does not say which methods of a test class are private. Their caller gives it away. */
  public boolean isTestWhenCalledBy(@Nullable Method caller) {
    return annotatedTest
        || (test && (caller == null || !(caller.own || caller.className().equals(className()))));
  }
}
