package io.tracer.agent.weave.site;

import io.tracer.agent.boot.LambdaClasses;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.JdkClasses;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.MethodEditor;
import io.tracer.agent.record.Notes;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.scope.Scope;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.MethodNode;

/** Applies all kinds of sites to a class. */
public final class SiteWeaver {
  private static final String PURPOSE = "some of its tasks, callbacks or messages";

  public final LambdaClasses lambdas;
  private final List<SiteKind> kinds = new ArrayList<>();
  private final JdkClasses jdk;
  private final Notes notes;
  private final Predicate<ClassReader> areFramesChecked;
  private final AtomicInteger lastMethod = new AtomicInteger();

  static {
    // The JVM shows no agent a class that loads during weaving, and cannot weave one with itself.
    new BitSet().clear();
    new LinkedHashSet<>(Collections.singleton("")).iterator().next();
  }

  public SiteWeaver(
      HookTable table, Scope scope, Recorder recorder, Predicate<ClassReader> areFramesChecked) {
    this.areFramesChecked = areFramesChecked;
    this.jdk = scope.jdk;
    this.notes = recorder.notes;
    MessageSites messageSites = new MessageSites(table, scope);
    LambdaSites lambdaSites = new LambdaSites(recorder, messageSites);
    this.lambdas = lambdaSites;
    // First, since it looks for the method's own loops and calls.
    if (!table.messagePackages.isEmpty()) {
      kinds.add(messageSites);
    }
    if (table.followsWork) {
      kinds.add(new PlainQueueSites(scope));
      kinds.add(new CallbackSites(scope, table, recorder.callbackClasses));
      kinds.add(new DrainSites(table));
      kinds.add(new ExecutorSites(table));
      kinds.add(lambdaSites);
    }
  }

  public boolean mayBeIn(String className, @Nullable ClassLoader loader) {
    boolean isOfJdk = jdk.contains(className, loader);
    for (SiteKind kind : kinds) {
      if (kind.mayBeIn(className, isOfJdk)) {
        return true;
      }
    }
    return false;
  }

  public boolean hasSites(LoadingClass type) {
    return !plansFor(type).isEmpty();
  }

  /** Takes the class file as it has been changed so far, and returns null if it still is not. */
  public byte @Nullable [] weave(LoadingClass type, byte @Nullable [] changed) {
    try {
      List<SiteKind.Plan> plans = plansFor(type);
      if (plans.isEmpty()) {
        return changed;
      }
      ClassOutline outline = changed == null ? type.outline() : new ClassOutline(changed);
      while (true) {
        try {
          return apply(plans, outline);
        } catch (MethodTooLargeException tooLarge) {
          leaveOut(tooLarge, plans);
          report(
              type, "its method " + tooLarge.getMethodName() + " is near the JVM's limit of 64 KB");
        }
      }
    } catch (RuntimeException | LinkageError failure) {
      report(type, failure.toString());
      return changed;
    }
  }

  private List<SiteKind.Plan> plansFor(LoadingClass type) {
    boolean isOfJdk = jdk.contains(type.name, type.loader);
    List<SiteKind.Plan> plans = Collections.emptyList();
    for (int i = 0; i < kinds.size(); i++) {
      SiteKind kind = kinds.get(i);
      SiteKind.Plan plan =
          kind.mayBeIn(type.name, isOfJdk) && type.outline().hasKnownVersion
              ? kind.planFor(type)
              : null;
      if (plan != null) {
        plans = plans.isEmpty() ? new ArrayList<>() : plans;
        plans.add(plan);
      }
    }
    return plans;
  }

  private byte[] apply(List<SiteKind.Plan> plans, ClassOutline outline) {
    boolean hasFrames = areFramesChecked.test(outline.reader);
    return new MethodEditor() {
      @Override
      protected boolean changes(String name, String descriptor) {
        String method = name.concat(descriptor);
        for (SiteKind.Plan plan : plans) {
          if (plan.methods.contains(method)) {
            return true;
          }
        }
        return false;
      }

      @Override
      protected void change(MethodNode node) {
        SiteMethod method =
            new SiteMethod(
                outline.reader.getClassName(), node, lastMethod.incrementAndGet(), hasFrames);
        for (SiteKind.Plan plan : plans) {
          if (plan.methods.contains(node.name.concat(node.desc))) {
            method.beginKind();
            plan.weave(method);
          }
        }
      }
    }.edit(outline);
  }

  private static void leaveOut(MethodTooLargeException tooLarge, List<SiteKind.Plan> plans) {
    boolean wasPlanned = false;
    for (SiteKind.Plan plan : plans) {
      wasPlanned |= plan.methods.remove(tooLarge.getMethodName() + tooLarge.getDescriptor());
    }
    if (!wasPlanned) {
      throw tooLarge;
    }
  }

  private void report(LoadingClass type, String cause) {
    notes.gap(Gap.of(GapKind.HOOK_FAILED, type.name, cause, PURPOSE));
  }
}
