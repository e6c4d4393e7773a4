package io.tracer.agent.weave;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.JdkClasses;
import io.tracer.agent.inspect.MethodEditor;
import io.tracer.model.internal.jit.DontInline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the places in any class where a task is taken or run, or a message delivered, and has them
 * woven. They need no knowledge of a library, and most are call sites, which {@code Advice} cannot
 * reach.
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
    SIGNALS,
    DELIVERS
  }

  HandOffSites(HookTable table, JdkClasses jdk) {
    this.table = table;
    this.jdk = jdk;
  }

  boolean mayBeIn(String className, @Nullable ClassLoader loader) {
    return jdk.contains(className, loader)
        ? table.followsRunnables && JDK_RUNNERS.contains(className)
        : table.followsRunnables || !table.messageListeners.isEmpty();
  }

  /** Returns the name and descriptor of each method that may have a site. */
  Set<String> methodsWithSites(ClassOutline type) {
    BitSet calls = callsThatAreSites(type.reader);
    Set<String> found = Collections.emptySet();
    for (int i = 0; i < type.methods.size(); i++) {
      ClassOutline.Member method = type.methods.get(i);
      // No handler may cover the part of a constructor before super().
      if ((calls != null && !method.name.startsWith("<") && type.mayCall(method, calls))
          || taskParameter(method.access, method.name, method.descriptor) != ExecutorMethods.NONE) {
        found = found.isEmpty() ? new HashSet<>() : found;
        found.add(method.name.concat(method.descriptor));
      }
    }
    return found;
  }

  /** Returns their entries in the constant pool, or null if there are none. */
  private @Nullable BitSet callsThatAreSites(ClassReader reader) {
    String className = reader.getClassName().replace('/', '.');
    boolean hasCallbacks = false;
    for (String callingPackage : table.callbackSites.values()) {
      hasCallbacks |= className.startsWith(callingPackage);
    }
    BitSet calls = null;
    for (int item = 1; item < reader.getItemCount(); item++) {
      if (mayBeSite(reader, reader.getItem(item), hasCallbacks)
          && isSite(reader, item, className)) {
        calls = calls == null ? new BitSet() : calls;
        calls.set(item);
      }
    }
    return calls;
  }

  /** Decoding every name would take longer than all the rest. */
  private static boolean mayBeSite(ClassReader reader, int at, boolean hasCallbacks) {
    int tag = at == 0 ? 0 : reader.readByte(at - 1);
    if (tag != METHOD_REFERENCE && tag != INTERFACE_METHOD_REFERENCE) {
      return false;
    }
    int name =
        reader.getItem(reader.readUnsignedShort(reader.getItem(reader.readUnsignedShort(at + 2))));
    int length = reader.readUnsignedShort(name);
    int initial = reader.readByte(name + 2);
    return hasCallbacks
        || (length == 3 && initial == 'r')
        || (length == 7 && initial == 'e')
        || (length == 9 && initial == 'o');
  }

  @DontInline
  private boolean isSite(ClassReader reader, int item, String className) {
    char[] buffer = new char[reader.getMaxStringLength()];
    int at = reader.getItem(item);
    int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
    return siteOf(
            className,
            reader.readClass(at, buffer),
            reader.readUTF8(nameAndType, buffer),
            reader.readUTF8(nameAndType + 2, buffer))
        != Site.NONE;
  }

  int taskParameter(int access, String name, String descriptor) {
    return table.followsRunnables
        ? ExecutorMethods.taskParameter(access, name, descriptor)
        : ExecutorMethods.NONE;
  }

  /** Takes the calling class with dots, and the called one with slashes. */
  Site siteOf(String caller, String owner, String name, String descriptor) {
    if (name.equals("onMessage") && table.messageListeners.contains(owner)) {
      return Site.DELIVERS;
    }
    if (!table.followsRunnables) {
      return Site.NONE;
    }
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
  byte[] weave(ClassOutline type, Set<String> withSites) {
    String className = type.reader.getClassName();
    boolean hasFrames = StackMaps.areChecked(type.reader);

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
}
