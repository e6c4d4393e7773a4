package io.tracer.agent.weave;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies the hooks of a class, and reports those that cannot be applied. */
final class HookWeaver {
  private final HookTable table;
  private final ClassRewriter rewriter;
  private final Consumer<String> failures;

  HookWeaver(HookTable table, ClassRewriter rewriter, Consumer<String> failures) {
    this.table = table;
    this.rewriter = rewriter;
    this.failures = failures;
  }

  boolean changes(String className) {
    return !table.on(className).isEmpty();
  }

  /** Returns null if no hook applies. */
  byte @Nullable [] weave(String className, byte[] classFile) {
    if (!changes(className)) {
      return null;
    }
    List<Hook> hooks = table.on(className);
    try {
      return apply(classFile, hooks);
    } catch (RuntimeException | LinkageError oneDoesNotFit) {
      byte[] changed = null;
      for (int i = hooks.size() - 1; i >= 0; i--) {
        List<Hook> one = Collections.singletonList(hooks.get(i));
        try {
          byte[] next = apply(changed == null ? classFile : changed, one);
          changed = next == null ? changed : next;
        } catch (RuntimeException | LinkageError failure) {
          report(className, one, failure);
        }
      }
      return changed;
    }
  }

  /** The JVM did not take the class file that had the hooks. */
  void refused(String className, Throwable failure) {
    if (changes(className)) {
      report(className, table.on(className), failure);
    }
  }

  private byte @Nullable [] apply(byte[] classFile, List<Hook> hooks) {
    ClassOutline type = new ClassOutline(classFile);
    List<Hook> present = new ArrayList<>();
    for (Hook hook : hooks) {
      for (ClassOutline.Member method : type.methods) {
        if (method.hasCode() && hook.matches(method.name, method.descriptor)) {
          present.add(hook);
          break;
        }
      }
    }
    byte[] changed = present.isEmpty() ? null : rewriter.advise(type, present);
    for (Hook hook : present) {
      hook.applied = true;
    }
    return changed;
  }

  private void report(String className, List<Hook> hooks, Throwable failure) {
    Set<String> missing = new LinkedHashSet<>();
    for (Hook hook : hooks) {
      hook.applied = false;
      missing.add(hook.purpose);
    }
    failures.accept(
        "cannot hook "
            + className
            + " ("
            + failure
            + "), so the trace lacks "
            + String.join(" and ", missing));
  }
}
