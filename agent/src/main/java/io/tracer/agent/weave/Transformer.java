package io.tracer.agent.weave;

import io.tracer.agent.options.Options;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;

/** Sees every class that loads: notes it, and weaves it if it is in scope. It never throws. */
public final class Transformer implements ClassFileTransformer {
  private final Recorder recorder;
  private final Scope scope;
  private final Features features;

  public Transformer(Recorder recorder, Options options) {
    this.recorder = recorder;
    this.scope = new Scope(options.include, options.exclude);
    this.features = new Features(options.objects, options.callSites, options.values);
  }

  /** Tells whether a class that is already loaded would be changed. */
  public boolean changes(Class<?> type) {
    return JdkHooks.applyTo(type.getName()) || traces(type);
  }

  public boolean traces(Class<?> type) {
    return scope.methodsOf(type.getName(), type.getClassLoader()) != null;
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
          classFile);
    } catch (Throwable failure) {
      return null; // The load is not noted either, so the next sweep finds the class.
    } finally {
      probe.suspended = wasSuspended;
      probe.unpin();
    }
  }

  private byte @Nullable [] transform(
      @Nullable ClassLoader loader, String internalName, boolean isNew, byte[] classFile) {
    String name = internalName.replace('/', '.');
    if (Scope.isAgent(name)) {
      return null;
    }
    byte[] changed = JdkHooks.applyTo(name) ? JdkHooks.insert(classFile) : null;
    if (recorder.isClosed()) {
      return changed;
    }
    Scope.Methods methods = scope.methodsOf(name, loader);
    if (methods != null && Scope.isFoundation(name)) {
      recorder.notes.untraced(internalName, "", "the agent itself runs on this class");
    } else if (methods != null) {
      changed = weave(loader, internalName, classFile, methods);
    }
    if (isNew) {
      recorder.notes.classLoaded(name);
    }
    return changed;
  }

  private byte @Nullable [] weave(
      @Nullable ClassLoader loader, String internalName, byte[] classFile, Scope.Methods methods) {
    try {
      ClassWeaver weaver = new ClassWeaver(classFile, loader, methods, features);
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
