package io.tracer.agent.weave;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.JdkClasses;
import io.tracer.agent.inspect.MethodEditor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the places in any class where a task is taken or run, and has them woven. They need no
 * knowledge of a library, and most are call sites, which {@code Advice} cannot reach.
 */
final class HandOffSites {
  static final String PURPOSE = "the tasks of its executors";

  private static final int METHOD_REFERENCE = 10;
  private static final int INTERFACE_METHOD_REFERENCE = 11;

  /** The JDK's code that runs a task which a library has passed on to it in another object. */
  private static final List<String> JDK_RUNNERS =
      Arrays.asList(
          "java.lang.Thread",
          "java.lang.VirtualThread",
          "java.util.concurrent.Executors$RunnableAdapter",
          "java.util.concurrent.CompletableFuture$AsyncRun",
          "java.util.concurrent.ForkJoinTask$AdaptedRunnable",
          "java.util.concurrent.ForkJoinTask$AdaptedRunnableAction",
          "java.util.concurrent.ForkJoinTask$AdaptedInterruptibleRunnable",
          "java.util.concurrent.ForkJoinTask$RunnableExecuteAction",
          "java.util.concurrent.ThreadPerTaskExecutor$TaskRunner");

  private final HookTable table;
  private final JdkClasses jdk;
  private final AtomicInteger lastMethod = new AtomicInteger();

  /** What a call instruction means. */
  enum Site {
    NONE,
    RUNS,
    EXECUTES,
    SIGNALS
  }

  HandOffSites(HookTable table, JdkClasses jdk) {
    this.table = table;
    this.jdk = jdk;
  }

  boolean mayBeIn(String className, @Nullable ClassLoader loader) {
    return table.followsRunnables
        && (!jdk.contains(className, loader) || JDK_RUNNERS.contains(className));
  }

  boolean areIn(ClassOutline type) {
    for (int i = 0; i < type.methods.size(); i++) {
      ClassOutline.Member method = type.methods.get(i);
      if (ExecutorMethods.taskParameter(method.access, method.name, method.descriptor)
          != ExecutorMethods.NONE) {
        return true;
      }
    }
    ClassReader reader = type.reader;
    String className = reader.getClassName().replace('/', '.');
    boolean hasCallbacks = false;
    for (String callingPackage : table.callbackSites.values()) {
      hasCallbacks |= className.startsWith(callingPackage);
    }
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      int tag = at == 0 ? 0 : reader.readByte(at - 1);
      if (tag != METHOD_REFERENCE && tag != INTERFACE_METHOD_REFERENCE) {
        continue;
      }
      int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
      // Decoding every name would take longer than all the rest.
      int name = reader.getItem(reader.readUnsignedShort(nameAndType));
      int length = reader.readUnsignedShort(name);
      int initial = reader.readByte(name + 2);
      if ((hasCallbacks || (length == 3 && initial == 'r') || (length == 7 && initial == 'e'))
          && siteOf(
                  className,
                  reader.readClass(at, buffer),
                  reader.readUTF8(nameAndType, buffer),
                  reader.readUTF8(nameAndType + 2, buffer))
              != Site.NONE) {
        return true;
      }
    }
    return false;
  }

  /** Takes the calling class with dots, and the called one with slashes. */
  Site siteOf(String caller, String owner, String name, String descriptor) {
    if (name.equals("run") && descriptor.equals("()V")) {
      return Site.RUNS;
    }
    if (name.equals("execute") && owner.equals("java/util/concurrent/Executor")) {
      return Site.EXECUTES;
    }
    for (Map.Entry<String, String> site : table.callbackSites.entrySet()) {
      if (caller.startsWith(site.getValue())
          && descriptor.endsWith(")V")
          && site.getKey().equals(owner.concat(".").concat(name))) {
        return Site.SIGNALS;
      }
    }
    return Site.NONE;
  }

  /** Copies the other methods as they are. Throws a RuntimeException if one grows too large. */
  byte[] weave(ClassOutline type) {
    String className = type.reader.getClassName();
    boolean hasFrames = StackMaps.areChecked(type.reader);
    Set<String> withSites = methodsWithSites(type);
    return new MethodEditor() {
      @Override
      protected boolean changes(String name, String descriptor) {
        return withSites.contains(name.concat(descriptor));
      }

      @Override
      protected void change(MethodNode method) {
        new HandOffSiteWeaver(HandOffSites.this, className, method, hasFrames)
            .weave(lastMethod.incrementAndGet());
      }
    }.edit(type);
  }

  private Set<String> methodsWithSites(ClassOutline type) {
    String caller = type.reader.getClassName().replace('/', '.');
    Set<String> found = new HashSet<>();
    type.reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            if (ExecutorMethods.taskParameter(access, name, descriptor) != ExecutorMethods.NONE) {
              found.add(name.concat(descriptor));
            }
            // No handler may cover the part of a constructor before super().
            return name.startsWith("<")
                ? null
                : new MethodVisitor(Opcodes.ASM9) {
                  @Override
                  public void visitMethodInsn(
                      int opcode,
                      String owner,
                      String callee,
                      String calleeDescriptor,
                      boolean isInterface) {
                    if (siteOf(caller, owner, callee, calleeDescriptor) != Site.NONE) {
                      found.add(name.concat(descriptor));
                    }
                  }
                };
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return found;
  }
}
