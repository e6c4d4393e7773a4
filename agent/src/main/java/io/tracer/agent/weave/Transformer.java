package io.tracer.agent.weave;

import io.tracer.agent.advice.Advices;
import io.tracer.agent.boot.Jvm;
import io.tracer.agent.boot.LambdaClasses;
import io.tracer.agent.hook.HookMatcher;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.scope.Scope;
import io.tracer.agent.scope.SelectedMethods;
import io.tracer.agent.weave.site.SiteWeaver;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;

/** Sees every class that loads: notes it, and weaves it if it is in scope. It never throws. */
public final class Transformer implements ClassFileTransformer {
  private static final int JAVA_TO_CLASS_VERSION = 44;

  private final Recorder recorder;
  private final ClassRewriter rewriter;
  private final HookMatcher matcher;
  private final HookWeaver hooks;
  private final SiteWeaver sites;
  private final Scope scope;
  private final Features features;

  /** Whether traced classes get the field of {@code objects=ids} as they load. */
  public volatile boolean addsIdFields;

  public Transformer(
      Recorder recorder,
      ClassRewriter rewriter,
      Advices advices,
      Scope scope,
      HookTable hooks,
      Options options) {
    this.rewriter = rewriter;
    Consumer<Gap> gaps =
        new Consumer<Gap>() {
          @Override
          public void accept(Gap gap) {
            recorder.notes.gap(gap);
          }
        };
    this.matcher = new HookMatcher(hooks, gaps);
    this.hooks = new HookWeaver(advices, gaps);
    this.sites =
        new SiteWeaver(
            hooks,
            scope,
            recorder,
            new Predicate<ClassReader>() {
              @Override
              public boolean test(ClassReader reader) {
                return StackMaps.areChecked(reader);
              }
            });
    this.recorder = recorder;
    this.scope = scope;
    this.features =
        new Features(
            options.objects, options.callSites, options.values, scope.includesJdkClasses());
  }

  /** Tells whether a class is the agent's own, or was generated for it. */
  public static boolean isAgent(Class<?> type) {
    return Scope.isAgent(type.getName()) || ByteBuddyLoader.isOrBelongsTo(type.getClassLoader());
  }

  /**
   * Java 8 offers agents the classes behind lambdas and method handles, but cannot take them back
   * (JDK-8145964). Later releases hide them. Once loaded, such a class has a slash in its name.
   */
  public static boolean isAnonymous(String className) {
    return className.indexOf('/') >= 0
        || (Jvm.VERSION == 8
            && (className.contains("$$Lambda$")
                || className.startsWith("java.lang.invoke.LambdaForm$")));
  }

  public LambdaClasses lambdas() {
    return sites.lambdas;
  }

  /** Reports that the JVM did not take the changed class. */
  public void refused(Class<?> type, Throwable failure) {
    hooks.report(type.getName(), matcher.candidatesFor(type), failure);
    if (scope.judge(type) != Scope.Verdict.UNTRACED) {
      report(type.getName(), Gap.of(GapKind.REFUSED, failure.toString()));
    }
  }

  /** Names the hooks that should have found a method by now. Call at the end of the recording. */
  public void reportUnusedHooks() {
    matcher.reportUnused();
  }

  /** Tells whether a class that is already loaded might be changed, going by its name. */
  public boolean mayChange(Class<?> type) {
    return !matcher.candidatesFor(type).isEmpty()
        || scope.judge(type) != Scope.Verdict.UNTRACED
        || sites.mayBeIn(type.getName(), type.getClassLoader())
        || (matcher.mayHaveShapes(type.getName())
            && !scope.jdk.contains(type.getName(), type.getClassLoader()));
  }

  /** Saying yes spares reading the class's file, which for the first of the JDK's is slow. */
  public boolean surelyChanges(Class<?> type) {
    return !matcher.candidatesFor(type).isEmpty()
        || traces(type)
        || (type.getClassLoader() == null
            && sites.mayBeIn(type.getName(), null)
            && scope.jdk.contains(type.getName(), null));
  }

  /** Returns false if the class file shows that none of its methods is traced. */
  public boolean mayWeave(Class<?> type, byte[] classFile) {
    try {
      return scope.select(type, classFile) != null
          || matcher.hasShapes(new ClassOutline(classFile))
          || sites.hasSites(Scope.asLoading(type, classFile));
    } catch (RuntimeException noClassFile) {
      return true; // The loader may decrypt it, and the JVM has the real one.
    }
  }

  public boolean traces(Class<?> type) {
    return scope.judge(type) == Scope.Verdict.TRACED;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    ThreadProbe probe = recorder.currentProbe();
    boolean wasSuspended = probe.suspended;
    long start = System.nanoTime();
    probe.suspend();
    try {
      String name =
          internalName == null
              ? ClassOutline.readerOfAnyVersion(classFile).getClassName()
              : internalName;
      return transform(
          new LoadingClass(name.replace('/', '.'), loader, domain, redefined, classFile));
    } catch (Throwable failure) {
      // The JVM would swallow Thread.stop here. Its class is to be removed, so it goes by name.
      if (failure.getClass().getName().equals("java.lang.ThreadDeath")) {
        probe.throwLater(failure);
      }
      return null; // The load is not noted either, so the next sweep finds the class.
    } finally {
      try {
        if (!wasSuspended) {
          probe.spentSince(start);
        }
      } catch (VirtualMachineError exhausted) {
        // Then this time counts as the application's, and the woven class is still returned.
      }
      probe.suspended = wasSuspended;
      probe.unpin();
    }
  }

  private byte @Nullable [] transform(LoadingClass type) {
    if (Scope.isAgent(type.name)
        || ByteBuddyLoader.isOrBelongsTo(type.loader)
        || isAnonymous(type.name)) {
      return null;
    }
    List<HookedMethod> matched = Collections.emptyList();
    SelectedMethods selection = null;
    byte[] woven = null;
    try {
      matched = matcher.match(type);
      selection = recorder.isClosed() ? null : scope.select(type, matched);
      woven = selection == null ? null : weave(type, selection);
    } catch (ClassTooLargeException full) {
      report(type.name, Gap.of(GapKind.FULL_CONSTANT_POOL));
    } catch (RuntimeException | LinkageError unreadable) {
      report(type.name, Gap.of(GapKind.UNWEAVABLE, unreadable.toString()));
    }
    byte[] hooked =
        woven == null
            ? hooks.weave(type.name, type.bytes, matched, null)
            : hooks.weave(type.name, woven, matched, selection);
    if (type.loaded == null && !recorder.isClosed()) {
      recorder.notes.classLoaded(type.name, type.loader);
    }
    byte[] changed = hooked == null ? woven : hooked;
    return recorder.isClosed() ? changed : sites.weave(type, changed);
  }

  private byte @Nullable [] weave(LoadingClass type, SelectedMethods selection) {
    if (Scope.isFoundation(type.name)) {
      report(type.name, Gap.of(GapKind.FOUNDATION));
      return null;
    }
    if (!selection.outline.hasKnownVersion) {
      int java = selection.outline.majorVersion() - JAVA_TO_CLASS_VERSION;
      report(type.name, Gap.of(GapKind.NEWER_JAVA, Integer.toString(java)));
      return null;
    }
    ClassWeaver weaver = new ClassWeaver(rewriter, selection, type.loader, features);
    byte[] woven = weaver.weave();
    for (Map.Entry<String, Gap> gap : weaver.gaps().entrySet()) {
      recorder.notes.gap(gap.getValue().in(type.name, gap.getKey()));
    }
    boolean getsField =
        addsIdFields
            && type.loaded == null
            && type.loader != null
            && !scope.jdk.contains(type.name, type.loader);
    return getsField ? IdFieldWeaver.withField(woven) : woven;
  }

  private void report(String className, Gap gap) {
    recorder.notes.gap(gap.in(className, ""));
  }
}
