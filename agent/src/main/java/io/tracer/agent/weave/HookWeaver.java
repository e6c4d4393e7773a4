package io.tracer.agent.weave;

import io.tracer.agent.advice.Advices;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.scope.SelectedMethods;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies the hooks of a class, and reports those that cannot be applied. */
final class HookWeaver {
  private final Advices advices;
  private final Consumer<Gap> gaps;

  HookWeaver(Advices advices, Consumer<Gap> gaps) {
    this.advices = advices;
    this.gaps = gaps;
  }

  /** Returns null if no hook applies. {@code selection} is null if the class has no probes. */
  byte @Nullable [] weave(
      String className,
      byte[] classFile,
      List<HookedMethod> matched,
      @Nullable SelectedMethods selection) {
    if (matched.isEmpty()) {
      return null;
    }
    List<HookedMethod> hooks = withoutIdleRoles(matched, selection);
    ClassOutline type = new ClassOutline(classFile);
    try {
      return apply(type, hooks);
    } catch (RuntimeException | LinkageError oneDoesNotFit) {
      List<HookedMethod> fitting = new ArrayList<>();
      Set<Hook> reported = new HashSet<>();
      for (HookedMethod each : hooks) {
        try {
          byte[] unused = advise(type, Collections.singletonList(each));
          fitting.add(each);
        } catch (RuntimeException | LinkageError failure) {
          if (reported.add(each.hook)) {
            report(className, Collections.singletonList(each.hook), failure);
          }
        }
      }
      return apply(type, fitting);
    }
  }

  /** Also for a class file that had the hooks, and that the JVM did not take. */
  void report(String className, List<Hook> hooks, Throwable failure) {
    Set<String> missing = new LinkedHashSet<>();
    for (Hook hook : hooks) {
      hook.applied = false;
      missing.add(hook.purpose);
    }
    if (!missing.isEmpty()) {
      gaps.accept(
          Gap.of(
              GapKind.HOOK_FAILED, className, failure.toString(), String.join(" and ", missing)));
    }
  }

  /**
   * A method that the options leave out has no call to describe, and must not hide those inside.
   */
  private static List<HookedMethod> withoutIdleRoles(
      List<HookedMethod> hooks, @Nullable SelectedMethods selection) {
    List<HookedMethod> kept = new ArrayList<>();
    for (HookedMethod each : hooks) {
      if (each.hook.role() == null
          || (selection != null
              && selection.method(selection.outline.methods.indexOf(each.method)) != null)) {
        kept.add(each);
      } else {
        each.hook.applied = true; // It has found its method, which is no gap.
      }
    }
    return kept;
  }

  private byte @Nullable [] apply(ClassOutline type, List<HookedMethod> hooks) {
    byte[] changed = hooks.isEmpty() ? null : advise(type, hooks);
    for (HookedMethod each : hooks) {
      each.hook.applied = true;
    }
    return changed;
  }

  private byte[] advise(ClassOutline type, List<HookedMethod> hooks) {
    return advices.advise(type, StackMaps.areChecked(type.reader), hooks);
  }
}
