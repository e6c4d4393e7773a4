package io.tracer.agent.record;

import io.tracer.agent.catalog.CallSite;
import io.tracer.agent.catalog.TracedMethod;
import org.jspecify.annotations.Nullable;

/**
 * A constructor that has not yet come back from {@code super()} or {@code this()}. Until then its
 * object cannot be looked at, and no handler sees an exception pass through that call.
 */
final class Construction {
  /** A superclass that calls back this often is doing real work, and walks would slow it down. */
  private static final int MAX_STACK_WALKS = 32;

  private static final int DEEPEST_STACK_TRACE = 1024;

  final @Nullable Construction outer;
  final TracedMethod constructor;
  final int depth;
  final long objectId;

  /** The same object's first constructor, which may be this. */
  final Construction first;

  /** The site of the call in progress, or -1 while its arguments are being computed. */
  int site = -1;

  /** Whether the next traced constructor of the same object has been entered. */
  boolean delegated;

  /** On the first constructor: whether the id has been tied to the object. */
  boolean bound;

  private int stackWalks;

  /** {@code sameObject} is the constructor that delegated to this one, if any did. */
  Construction(
      @Nullable Construction outer,
      TracedMethod constructor,
      int depth,
      long objectId,
      @Nullable Construction sameObject) {
    this.outer = outer;
    this.constructor = constructor;
    this.depth = depth;
    this.objectId = objectId;
    this.first = sameObject == null ? this : sameObject.first;
  }

  boolean isDelegating() {
    return site >= 0;
  }

  int line() {
    return isDelegating() ? delegation().line : 0;
  }

  boolean delegatesDirectlyTo(TracedMethod next) {
    return !delegated
        && isDelegating()
        && delegation().descriptor == next.descriptor
        && delegation().owner == next.owner.name; // All interned.
  }

  /** Through untraced constructors: a superclass's runs before anything else can create one. */
  boolean delegatesTo(TracedMethod next) {
    if (delegatesDirectlyTo(next)) {
      return true;
    }
    if (delegated || !isDelegating()) {
      return false;
    }
    Class<?> type = constructor.owner.resolve();
    boolean toOwnClass = delegation().owner == constructor.owner.name;
    return type != null && isOrExtends(toOwnClass ? type : type.getSuperclass(), next.owner.name);
  }

  /** Tells whether an unknown object is this one, seen from a superclass's constructor. */
  boolean isBuilding(Object object) {
    return isDelegating() && !first.bound && isOrExtends(object.getClass(), constructor.owner.name);
  }

  /** Tells a call back from an untraced superclass from a call after that superclass threw. */
  boolean isStillOnStack() {
    if (++stackWalks > MAX_STACK_WALKS) {
      return true;
    }
    StackTraceElement[] stack = new Throwable().getStackTrace();
    String className = constructor.owner.name.replace('/', '.');
    boolean pastEnteringMethod = false;
    for (StackTraceElement frame : stack) {
      if (pastEnteringMethod
          && frame.getMethodName().equals("<init>")
          && frame.getClassName().equals(className)
          && (frame.getLineNumber() == line() || line() == 0)) {
        return true;
      }
      pastEnteringMethod |= !frame.getClassName().startsWith("io.tracer.agent.");
    }
    return stack.length == 0 || stack.length >= DEEPEST_STACK_TRACE;
  }

  private CallSite delegation() {
    return constructor.sites.get(site);
  }

  private static boolean isOrExtends(@Nullable Class<?> type, String internalName) {
    String name = internalName.replace('/', '.');
    Class<?> ancestor = type;
    while (ancestor != null && !ancestor.getName().equals(name)) {
      ancestor = ancestor.getSuperclass();
    }
    return ancestor != null;
  }
}
