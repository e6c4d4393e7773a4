package io.tracer.agent.weave;

import io.tracer.agent.options.Options;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.scope.Scope;
import io.tracer.agent.scope.Selection;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;

/** Sees every class that loads: notes it, and weaves it if it is in scope. It never throws. */
public final class Transformer implements ClassFileTransformer {
  private static final int JAVA_TO_CLASS_VERSION = 44;

  private final Recorder recorder;
  private final Scope scope;
  private final Features features;

  public Transformer(Recorder recorder, Scope scope, Options options) {
    this.recorder = recorder;
    this.scope = scope;
    this.features = new Features(options.objects, options.callSites, options.values);
  }

  /** Tells whether a class that is already loaded would be changed. */
  public boolean changes(Class<?> type) {
    return JdkHooks.applyTo(type.getName()) || scope.judge(type) != Scope.Verdict.UNTRACED;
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
    try {
      return transform(
          loader,
          internalName == null ? new ClassReader(classFile).getClassName() : internalName,
          redefined == null,
          domain,
          classFile);
    } catch (Throwable failure) {
      return null; // The load is not noted either, so the next sweep finds the class.
    } finally {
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
    if (Scope.isAgent(name)) {
      return null;
    }
    byte[] changed = JdkHooks.applyTo(name) ? JdkHooks.insert(classFile) : null;
    if (recorder.isClosed()) {
      return changed;
    }
    byte[] woven = weave(loader, internalName, domain, classFile);
    changed = woven == null ? changed : woven;
    if (isNew) {
      recorder.notes.classLoaded(name, loader);
    }
    return changed;
  }

  private byte @Nullable [] weave(
      @Nullable ClassLoader loader,
      String internalName,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    String name = internalName.replace('/', '.');
    try {
      Selection selection = scope.select(name, loader, domain, classFile);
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
      ClassWeaver weaver = new ClassWeaver(selection, loader, features);
      byte[] woven = weaver.weave();
      for (Map.Entry<String, String> gap : weaver.gaps().entrySet()) {
        recorder.notes.untraced(internalName, gap.getKey(), gap.getValue());
      }
      return woven;
    } catch (ClassTooLargeException full) {
      recorder.notes.untraced(internalName, "", "its constant pool has no room for probes");
    } catch (RuntimeException unreadable) {
      recorder.notes.untraced(internalName, "", "cannot be woven: " + unreadable);
    }
    return null;
  }
}
