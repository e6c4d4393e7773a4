package io.tracer.agent.weave.site;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.boot.LambdaClasses;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.MethodEditor;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Hooks the method of each own lambda's class, which alone has the lambda object: its body is a
 * plain method that gets only the captured values. The JVM shows such a class to no agent, so the
 * JDK's generator is made to show it to this, just before it defines it.
 */
final class LambdaSites implements SiteKind, LambdaClasses, Opcodes {
  static final String PURPOSE = "the callbacks that are lambdas";
  private static final String GENERATOR = "java.lang.invoke.InnerClassLambdaMetafactory";

  private static final MemberRefs OUTSIDE_JDK =
      new MemberRefs() {
        @Override
        boolean matches(String owner, String name, String descriptor) {
          return !owner.startsWith("java/");
        }
      };

  private final Recorder recorder;
  private final MessageSites messages;

  LambdaSites(Recorder recorder, MessageSites messages) {
    this.messages = messages;
    this.recorder = recorder;
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return isOfJdk && className.equals(GENERATOR);
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            for (MethodInsnNode call : method.calls()) {
              if (givesClassFile(call.name, call.desc)) {
                method.node.instructions.insert(
                    call,
                    SiteMethod.code(
                        new VarInsnNode(ALOAD, 0),
                        new FieldInsnNode(
                            GETFIELD, method.className, "targetClass", "Ljava/lang/Class;"),
                        SiteMethod.hook("lambdaClass", "([BLjava/lang/Class;)[B")));
              }
            }
          }
        };
    BitSet calls =
        new MemberRefs() {
          @Override
          boolean matches(String owner, String name, String descriptor) {
            return givesClassFile(name, descriptor);
          }
        }.in(type.outline().reader);
    boolean knowsTarget = type.outline().mentionsAny(Collections.singletonList("targetClass"));
    for (ClassOutline.Member method : type.outline().methods) {
      if (knowsTarget
          && (method.access & ACC_STATIC) == 0
          && type.outline().mayUse(method, calls)) {
        plan.add(method);
      }
    }
    if (plan.methods.isEmpty()) {
      recorder.notes.gap(Gap.of(GapKind.HOOK_UNMATCHED, PURPOSE).in(GENERATOR, ""));
    }
    return plan.unlessEmpty();
  }

  @Override
  public byte[] withHooks(byte[] classFile, Class<?> writtenIn) {
    ThreadProbe probe = recorder.currentProbe();
    if (probe.suspended || writtenIn.getClassLoader() == null) {
      return classFile;
    }
    long start = System.nanoTime();
    try {
      probe.suspend();
      if (!recorder.isOwn(writtenIn)) {
        return classFile;
      }
      ClassOutline lambda = new ClassOutline(classFile);
      if (lambda.fields().isEmpty() && OUTSIDE_JDK.in(lambda.reader) == null) {
        return classFile; // Such as Math::abs, which runs nothing of the application's.
      }
      byte[] woven = weave(lambda, messages.mayHandleMessages(writtenIn.getName()));
      recorder.callbackClasses.add(writtenIn.getName().concat(CallbackEvents.LAMBDA));
      probe.spentSince(start);
      return woven;
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      probe.missed++;
      return classFile;
    } catch (RuntimeException | LinkageError ours) {
      recorder.faults.add(ours);
      return classFile;
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  private static byte[] weave(ClassOutline lambda, boolean mayTakeMessage) {
    Set<String> entries = new HashSet<>();
    for (ClassOutline.Member method : lambda.methods) {
      if ((method.access & (ACC_PUBLIC | ACC_STATIC)) == ACC_PUBLIC
          && SiteMethod.canHaveHandlers(method.name)) {
        entries.add(method.name.concat(method.descriptor));
      }
    }
    return new MethodEditor() {
      @Override
      protected boolean changes(String name, String descriptor) {
        return entries.contains(name.concat(descriptor));
      }

      @Override
      protected void change(MethodNode node) {
        SiteMethod method = new SiteMethod(lambda.reader.getClassName(), node, 0, true);
        if (mayTakeMessage) {
          MessageSites.weaveLambda(method);
        }
        CallbackSites.weaveEntry(method);
      }
    }.edit(lambda);
  }

  /** The JDK builds it with its own ASM, or from Java 24 on with its class-file API. */
  private static boolean givesClassFile(String name, String descriptor) {
    return descriptor.endsWith(")[B") && (name.equals("toByteArray") || name.equals("build"));
  }
}
