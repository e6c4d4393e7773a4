package io.tracer.agent.advice;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.MethodEditor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** Puts the hooks of a class into it, in their order. It reads each template once. */
public final class Advices {
  private final Function<String, byte @Nullable []> agentClasses;
  private final Map<String, AdviceTemplate> templates = new ConcurrentHashMap<>();

  /** Takes a function from the names of the agent's classes to their class files, or to null. */
  public Advices(Function<String, byte @Nullable []> agentClasses) {
    this.agentClasses = agentClasses;
  }

  /** Throws a RuntimeException if a hook does not fit. */
  public byte[] advise(ClassOutline outline, boolean hasFrames, List<HookedMethod> hooks) {
    HookedClass type = new HookedClass(outline, hasFrames);
    return new MethodEditor() {
      @Override
      protected boolean changes(String name, String descriptor) {
        for (HookedMethod each : hooks) {
          if (each.is(name, descriptor)) {
            return true;
          }
        }
        return false;
      }

      @Override
      protected void change(MethodNode method) {
        adviseFromInside(type, method, hooks);
      }
    }.edit(outline);
  }

  private void adviseFromInside(HookedClass type, MethodNode method, List<HookedMethod> hooks) {
    List<HookedMethod> plain = new ArrayList<>();
    List<HookedMethod> guarded = new ArrayList<>();
    for (HookedMethod each : hooks) {
      if (each.is(method.name, method.desc)) {
        (each.hook.isGuarded() ? guarded : plain).add(0, each);
      }
    }
    Hook leading = HookedMethod.leading(hooks, method.name, method.desc);
    if (leading != null) {
      new AdviceSplicer(type, method, guard(AdviceGuards.InnerGuard.class), leading).splice();
      spliceAll(type, method, guarded);
      new AdviceSplicer(type, method, guard(AdviceGuards.OuterGuard.class), leading).splice();
    }
    spliceAll(type, method, plain);
  }

  private void spliceAll(HookedClass type, MethodNode method, List<HookedMethod> hooks) {
    for (HookedMethod each : hooks) {
      Hook hook = each.hook;
      AdviceTemplate template =
          template(hook.advice, hook.isGuarded(), hook.target.relocatedPackage, each.prefix);
      new AdviceSplicer(type, method, template, hook).splice();
    }
  }

  private AdviceTemplate guard(Class<?> guard) {
    return template(guard.getName(), false, null, "");
  }

  private AdviceTemplate template(
      String advice, boolean guarded, @Nullable String library, String prefix) {
    String key = prefix + advice + guarded;
    AdviceTemplate template = templates.get(key);
    if (template == null) {
      byte[] classFile = agentClasses.apply(advice + AdviceTemplate.SUFFIX);
      if (classFile == null) {
        throw new IllegalStateException("the build has made no template of " + advice);
      }
      template =
          new AdviceTemplate(
              classFile,
              guarded,
              library == null ? "" : library.replace('.', '/'),
              prefix.replace('.', '/'));
      templates.put(key, template);
    }
    return template;
  }
}
