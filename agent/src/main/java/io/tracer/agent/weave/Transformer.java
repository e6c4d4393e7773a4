package io.tracer.agent.weave;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.scope.Scope;
import io.tracer.agent.scope.SelectedMethods;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;

/** Sees every class that loads: notes it, and weaves it if it is in scope. It never throws. */
public final class Transformer implements ClassFileTransformer {
  private static final int JAVA_TO_CLASS_VERSION = 44;

  private final Recorder recorder;
  private final ClassRewriter rewriter;
  private final HookWeaver hooks;
  private final Scope scope;
  private final Features features;

  public Transformer(
      Recorder recorder, ClassRewriter rewriter, Scope scope, HookTable hooks, Options options) {
    this.rewriter = rewriter;
    this.hooks =
        new HookWeaver(
            hooks,
            rewriter,
            new Consumer<String>() {
              @Override
              public void accept(String failure) {
                recorder.notes.untraced("", "", failure);
              }
            });
    this.recorder = recorder;
    this.scope = scope;
    this.features = new Features(options.objects, options.callSites, options.values);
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

  /** Reports that the JVM did not take the changed class. */
  public void refused(Class<?> type, Throwable failure) {
    hooks.refused(type.getName(), failure);
    if (scope.judge(type) != Scope.Verdict.UNTRACED) {
      recorder.notes.untraced(
          type.getName().replace('.', '/'), "", "the JVM refused to change it: " + failure);
    }
  }

  /** Tells whether a class that is already loaded might be changed, going by its name. */
  public boolean mayChange(Class<?> type) {
    return hooks.changes(type.getName()) || scope.judge(type) != Scope.Verdict.UNTRACED;
  }

  public boolean surelyChanges(Class<?> type) {
    return hooks.changes(type.getName()) || traces(type);
  }

  /** Returns false if the class file shows that none of its methods is traced. */
  public boolean mayWeave(Class<?> type, byte[] classFile) {
    try {
      return scope.select(type, classFile) != null;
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
    probe.suspend();
    long start = System.nanoTime();
    try {
      return transform(
          loader,
          internalName == null
              ? ClassOutline.readerOfAnyVersion(classFile).getClassName()
              : internalName,
          redefined == null,
          domain,
          classFile);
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

  private byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      String internalName,
      boolean isNew,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    String name = internalName.replace('/', '.');
    if (Scope.isAgent(name) || ByteBuddyLoader.isOrBelongsTo(loader) || isAnonymous(name)) {
      return null;
    }
    byte[] woven = recorder.isClosed() ? null : weave(loader, internalName, domain, classFile);
    byte[] hooked = hooks.weave(name, woven == null ? classFile : woven);
    if (isNew && !recorder.isClosed()) {
      recorder.notes.classLoaded(name, loader);
    }
    return hooked == null ? woven : hooked;
  }

  private byte @Nullable [] weave(
      @Nullable ClassLoader loader,
      String internalName,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    String name = internalName.replace('/', '.');
    try {
      SelectedMethods selection = scope.select(name, loader, domain, classFile);
      if (selection == null) {
        return null;
      }
      if (Scope.isFoundation(name)) {
        recorder.notes.untraced(internalName, "", "the agent itself runs on this class");
        return null;
      }
      if (!selection.outline.hasKnownVersion) {
        int java = selection.outline.majorVersion() - JAVA_TO_CLASS_VERSION;
        recorder.notes.untraced(
            internalName,
            "",
            "it is compiled for Java " + java + ", which is newer than this agent");
        return null;
      }
      ClassWeaver weaver = new ClassWeaver(rewriter, selection, loader, features);
      byte[] woven = weaver.weave();
      for (Map.Entry<String, String> gap : weaver.gaps().entrySet()) {
        recorder.notes.untraced(internalName, gap.getKey(), gap.getValue());
      }
      return woven;
    } catch (ClassTooLargeException full) {
      recorder.notes.untraced(internalName, "", "its constant pool has no room for probes");
    } catch (RuntimeException | LinkageError unreadable) {
      recorder.notes.untraced(internalName, "", "cannot be woven: " + unreadable);
    }
    return null;
  }
}
