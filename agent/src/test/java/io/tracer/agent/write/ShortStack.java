package io.tracer.agent.write;

import io.tracer.agent.library.LibraryTrial;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Loads a copy of the agent in which chosen calls of the probes overflow the stack. In a real JVM
 * any call can, even right after a deeper one went well, since compiled code needs less room than
 * interpreted code. The copy takes every thread for a virtual one, and its pins are counted here.
 */
public final class ShortStack extends ClassLoader {
  private static final String SELF = Type.getInternalName(ShortStack.class);

  private static int calls;
  private static int firstFailing;
  private static int failing;
  private static int pins;

  ShortStack() {
    super(ShortStack.class.getClassLoader());
  }

  /** Lets so many calls pass, and then so many fail. */
  public static void overflow(int after, int times) {
    calls = 0;
    firstFailing = after;
    failing = times;
  }

  /** Lets all calls pass again, and tells whether any has failed. */
  public static boolean recover() {
    failing = 0;
    return calls > firstFailing;
  }

  public static void beforeCall() {
    if (failing > 0 && calls++ >= firstFailing) {
      failing--;
      throw new StackOverflowError();
    }
  }

  /** Returns how many pins are left, and forgets them. */
  static int takePins() {
    int left = pins;
    pins = 0;
    return left;
  }

  public static void pin() {
    pins++;
  }

  public static void unpin() {
    if (pins == 0) {
      throw new AssertionError("the JVM refuses to unpin a thread that is not pinned");
    }
    pins--;
  }

  public static boolean isOnContinuation() {
    return true;
  }

  public static boolean isVirtual(Thread thread) {
    return true;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("io.tracer.agent.") || name.equals(ShortStack.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] copy = withOverflows(new ClassReader(LibraryTrial.classFileOf(name)));
    return defineClass(name, copy, 0, copy.length);
  }

  private static byte[] withOverflows(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, 0);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node instanceof MethodInsnNode call && (records(type.name) || records(call.owner))) {
          method.instructions.insertBefore(
              call, new MethodInsnNode(Opcodes.INVOKESTATIC, SELF, "beforeCall", "()V"));
          if (call.name.matches("pin|unpin|isOnContinuation|isVirtual")
              && call.getOpcode() == Opcodes.INVOKESTATIC) {
            call.owner = SELF;
          }
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean records(String className) {
    return className.matches("io/tracer/agent/(record|follow|boot|step)/.*");
  }
}
