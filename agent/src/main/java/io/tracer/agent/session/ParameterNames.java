package io.tracer.agent.session;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.inspect.ClassFiles;
import io.tracer.agent.inspect.ClassOutline;
import java.lang.instrument.ClassFileTransformer;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;

/**
 * Keeps the names of parameters through one retransformation. Older JVMs leave {@code
 * MethodParameters} out of the class file that they rebuild for it (JDK-8240908), and frameworks
 * such as Spring need the names. So they are read beforehand, and put back.
 */
final class ParameterNames implements ClassFileTransformer {
  private static final int FIRST_LONG_TERM_RELEASE_THAT_KEEPS_THEM = 21;

  /** Within a class, by the name and descriptor of the method. */
  private final IdentityHashMap<Class<?>, Map<String, List<ParameterNode>>> byClass =
      new IdentityHashMap<>();

  /** Call outside any transformer: reading the names may load classes, which must be woven. */
  ParameterNames(List<Class<?>> types) {
    if (Jvm.VERSION >= FIRST_LONG_TERM_RELEASE_THAT_KEEPS_THEM) {
      return;
    }
    for (Class<?> type : types) {
      // The JDK itself is compiled without names.
      if (type.getClassLoader() != null || !type.getName().startsWith("java.")) {
        Map<String, List<ParameterNode>> methods = read(type);
        if (!methods.isEmpty()) {
          byClass.put(type, methods);
        }
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    Map<String, List<ParameterNode>> methods = redefined == null ? null : byClass.get(redefined);
    return methods == null ? null : restore(classFile, methods);
  }

  boolean isEmpty() {
    return byClass.isEmpty();
  }

  /** Prefers the class file, since reflection loads the class of every parameter. */
  private static Map<String, List<ParameterNode>> read(Class<?> type) {
    byte[] classFile = ClassFiles.of(type);
    try {
      if (classFile != null) {
        return fromClassFile(ClassOutline.readerOfAnyVersion(classFile));
      }
    } catch (RuntimeException unreadable) {
      // Reflection may still know.
    }
    try {
      return byReflection(type);
    } catch (RuntimeException | LinkageError missingClass) {
      return Collections.emptyMap(); // Then the application cannot ask for the names either.
    }
  }

  private static Map<String, List<ParameterNode>> fromClassFile(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_CODE);
    Map<String, List<ParameterNode>> methods = new HashMap<>();
    for (MethodNode method : type.methods) {
      if (method.parameters != null) {
        methods.put(method.name + method.desc, method.parameters);
      }
    }
    return methods;
  }

  private static Map<String, List<ParameterNode>> byReflection(Class<?> type) {
    Map<String, List<ParameterNode>> methods = new HashMap<>();
    for (Method method : type.getDeclaredMethods()) {
      add(method, method.getName() + Type.getMethodDescriptor(method), methods);
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      add(constructor, "<init>" + Type.getConstructorDescriptor(constructor), methods);
    }
    return methods;
  }

  private static void add(Executable method, String key, Map<String, List<ParameterNode>> methods) {
    List<ParameterNode> parameters = new ArrayList<>();
    for (Parameter parameter : method.getParameters()) {
      String name = parameter.isNamePresent() ? parameter.getName() : null;
      parameters.add(new ParameterNode(name, parameter.getModifiers()));
      if (name != null || parameter.getModifiers() != 0) {
        methods.put(key, parameters);
      }
    }
  }

  /** The JVM does not renumber the names when it merges constant pools, so the pool is kept. */
  private static byte[] restore(byte[] classFile, Map<String, List<ParameterNode>> methods) {
    ClassReader reader = ClassOutline.readerOfAnyVersion(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            MethodVisitor target =
                super.visitMethod(access, name, descriptor, signature, exceptions);
            List<ParameterNode> parameters = methods.get(name + descriptor);
            if (parameters == null) {
              return target;
            }
            for (ParameterNode parameter : parameters) {
              parameter.accept(target);
            }
            return new MethodVisitor(Opcodes.ASM9, target) {
              @Override
              public void visitParameter(@Nullable String alreadyWritten, int modifiers) {}
            };
          }
        },
        0);
    return writer.toByteArray();
  }
}
