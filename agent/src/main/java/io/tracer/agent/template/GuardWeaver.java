package io.tracer.agent.template;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.jit.DontInline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.MemberAttributeExtension;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * Wraps each {@link Guarded} method of the followers, during the build. Java has no way to write
 * this once: it must resume the probe without a call, since any call can overflow the stack.
 */
public final class GuardWeaver {
  private GuardWeaver() {}

  /** Takes a folder of classes that is also on the class path, and changes them in place. */
  public static void main(String[] arguments) throws IOException {
    ClassFileLocator files = ClassFileLocator.ForClassLoader.of(GuardWeaver.class.getClassLoader());
    TypePool types = TypePool.Default.WithLazyResolution.of(files);
    for (Path file : TemplateCompiler.classesIn(Paths.get(arguments[0]))) {
      byte[] classFile = Files.readAllBytes(file);
      String text = new String(classFile, ISO_8859_1);
      boolean isWovenAlready = text.contains("heededAdvice");
      if (text.contains(Type.getDescriptor(Guarded.class)) && !isWovenAlready) {
        String name = new ClassReader(classFile).getClassName().replace('/', '.');
        ElementMatcher<MethodDescription> guarded = ElementMatchers.isAnnotatedWith(Guarded.class);
        Files.write(
            file,
            new ByteBuddy(ClassFileVersion.JAVA_V8)
                .decorate(types.describe(name).resolve(), files)
                .visit(Advice.to(Guard.class).on(guarded))
                .visit(
                    new MemberAttributeExtension.ForMethod()
                        .annotateMethod(
                            AnnotationDescription.Builder.ofType(DontInline.class).build())
                        .on(guarded))
                .make()
                .getBytes());
      }
    }
  }

  static final class Guard {
    private Guard() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnDefaultValue.class)
    static @Nullable ThreadProbe enter(
        @Advice.FieldValue("recorder") Recorder recorder,
        @Advice.Local("advice") @Nullable HookedCall advice) {
      ThreadProbe probe = recorder.currentProbe();
      advice = probe.suspended ? probe.heededAdvice() : null;
      if ((probe.suspended && advice == null) || probe.carrier) {
        return null;
      }
      if (advice != null) {
        advice.advising = false; // Hooks that the follower runs into are not that advice's.
      }
      return probe;
    }

    @SuppressWarnings("UnusedVariable") // Clearing the parameter drops what was thrown.
    @Advice.OnMethodExit(onThrowable = Throwable.class, backupArguments = false)
    static void exit(
        @Advice.FieldValue("recorder") Recorder recorder,
        @Advice.Enter @Nullable ThreadProbe probe,
        @Advice.Local("advice") @Nullable HookedCall advice,
        @Advice.Thrown(readOnly = false) @Nullable Throwable thrown) {
      if (probe == null) {
        return;
      }
      try {
        if (thrown instanceof StackOverflowError || thrown instanceof OutOfMemoryError) {
          probe.missed++;
          thrown = null;
        } else if (thrown instanceof RuntimeException || thrown instanceof LinkageError) {
          recorder.faults.add(thrown);
          thrown = null;
        }
      } finally {
        if (advice != null) {
          advice.advising = true;
        }
        probe.suspended = advice != null;
        try {
          probe.unpin();
        } catch (StackOverflowError tooDeep) {
          // The hook needs the token, or its task would never end. The next probe unpins.
        }
      }
    }
  }
}
