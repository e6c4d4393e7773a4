package io.tracer.agent.hook;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.Overrides;
import io.tracer.agent.inspect.Supertypes;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the hooks that go into a class, and names those that should and find no method. */
public final class HookMatcher {
  private final HookTable table;
  private final Consumer<Gap> gaps;
  private final Supertypes supertypes = new Supertypes();

  /** A class can be loaded or changed many times, and its gap is named once. */
  private final Set<String> reported = ConcurrentHashMap.newKeySet();

  /** The hooks on subtypes of which one has loaded, with the name of their type in that copy. */
  private final Map<Hook, String> inUse = new ConcurrentHashMap<>();

  public HookMatcher(HookTable table, Consumer<Gap> gaps) {
    this.table = table;
    this.gaps = gaps;
  }

  /** Returns the hooks that may go into a class that is already loaded. */
  public List<Hook> candidatesFor(Class<?> type) {
    List<Hook> candidates = new ArrayList<>(0);
    for (Hook hook : table.namedLike(type.getName())) {
      if (hook.target.prefixIn(type.getName()) != null) {
        candidates.add(hook);
      }
    }
    Set<String> lineage = null;
    for (Hook hook : table.onSubtypes) {
      if (hook.target.maySubtypeBe(type.getName()) && !candidates.contains(hook)) {
        lineage = lineage == null ? Supertypes.of(type).names : lineage;
        if (typeAmong(lineage, hook) != null) {
          candidates.add(hook);
        }
      }
    }
    return candidates;
  }

  /** Throws a RuntimeException if the class's bytes are no class file. */
  public List<HookedMethod> match(LoadingClass type) {
    List<HookedMethod> found = new ArrayList<>(0);
    for (Hook hook : table.namedLike(type.name)) {
      String prefix = hook.target.prefixIn(type.name);
      if (prefix != null) {
        matchOwnType(hook, type, prefix, found);
      }
    }
    for (Hook hook : table.onSubtypes) {
      if (hook.target.maySubtypeBe(type.name) && hook.target.prefixIn(type.name) == null) {
        matchSubtype(hook, type, found);
      }
    }
    if (mayHaveShapes(type.name)) {
      for (Hook hook : table.onShapes) {
        add(hook, type, hook.target.shapesIn(type.outline()), "", found);
      }
    }
    return found;
  }

  /**
   * The JDK's own default methods and row sets only lead to a driver, or to an exception. Proxies
   * count, which are in a package of the JDK before Java 16.
   */
  public boolean mayHaveShapes(String className) {
    return !table.onShapes.isEmpty()
        && !className.startsWith("java.")
        && (!className.startsWith("com.sun.") || className.startsWith("com.sun.proxy."));
  }

  public boolean hasShapes(ClassOutline outline) {
    for (Hook hook : table.onShapes) {
      if (!hook.target.shapesIn(outline).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Any one subtype may lack the method, so only the end of a recording shows that all did. */
  public void reportUnused() {
    for (Map.Entry<Hook, String> each : inUse.entrySet()) {
      if (!each.getKey().applied) {
        reportUnmatched(each.getKey(), each.getValue());
      }
    }
  }

  private void matchOwnType(Hook hook, LoadingClass type, String prefix, List<HookedMethod> found) {
    List<ClassOutline.Member> declared = hook.target.declaredIn(type.outline(), prefix);
    boolean anyHasCode = add(hook, type, declared, prefix, found);
    boolean isLacking =
        hook.target.reach == HookTarget.Reach.ONE_CLASS
            ? !anyHasCode
            : hook.target.reach == HookTarget.Reach.OVERRIDES && declared.isEmpty();
    if (isLacking && hook.isExpectedIn(type.outline())) {
      reportUnmatched(hook, type.name);
    }
  }

  private void matchSubtype(Hook hook, LoadingClass type, List<HookedMethod> found) {
    HookTarget target = hook.target;
    ClassOutline outline = type.outline();
    if (target.reach == HookTarget.Reach.SUBTYPES && !hook.applied) {
      String parent = typeAmong(Arrays.asList(Supertypes.parentsIn(outline.reader)), hook);
      if (parent != null && hook.isExpectedIn(outline)) {
        inUse.put(hook, parent);
      }
    }
    // Reading supertypes is slow, and few classes get past this.
    if (!target.namesAMethodOf(outline)) {
      return;
    }
    Supertypes.Lineage lineage = supertypes.of(type, target.mayBeInJdk());
    String supertype = typeAmong(lineage.names, hook);
    if (supertype == null) {
      reportUnreadable(hook, type, lineage.unreadable);
      return;
    }
    String prefix = requireNonNull(target.prefixIn(supertype));
    if (target.reach == HookTarget.Reach.SUBTYPES) {
      add(hook, type, target.declaredIn(outline, prefix), prefix, found);
      return;
    }
    ClassOutline declaring = Supertypes.outlineOf(supertype, type.loader);
    if (declaring == null) {
      reportUnreadable(hook, type, supertype);
    } else {
      add(hook, type, Overrides.in(outline, target.declaredIn(declaring, prefix)), prefix, found);
    }
  }

  /** Returns whether any of the methods has code. */
  private static boolean add(
      Hook hook,
      LoadingClass type,
      Collection<ClassOutline.Member> methods,
      String prefix,
      List<HookedMethod> found) {
    int before = found.size();
    for (ClassOutline.Member method : methods) {
      ClassOutline.Member called = Overrides.behindBridge(type.outline(), method);
      // A bridge and the method that it calls are one call.
      if (method.hasCode() && (called == method || !methods.contains(called))) {
        found.add(new HookedMethod(hook, method, prefix));
      }
    }
    return found.size() > before;
  }

  private static @Nullable String typeAmong(Collection<String> classNames, Hook hook) {
    for (String name : classNames) {
      if (hook.target.prefixIn(name) != null) {
        return name;
      }
    }
    return null;
  }

  private void reportUnmatched(Hook hook, String className) {
    String method = hook.target.methods.get(0);
    if (reported.add(className + "#" + method)) {
      gaps.accept(Gap.of(GapKind.HOOK_UNMATCHED, hook.purpose).in(className, method));
    }
  }

  private void reportUnreadable(Hook hook, LoadingClass type, @Nullable String supertype) {
    if (supertype != null) {
      Gap gap = Gap.of(GapKind.SUPERTYPE_UNREADABLE, supertype, hook.purpose);
      gaps.accept(gap.in(type.name, hook.target.methods.get(0)));
    }
  }
}
