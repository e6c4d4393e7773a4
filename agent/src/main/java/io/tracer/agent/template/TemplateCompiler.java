package io.tracer.agent.template;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.agent.advice.AdviceTemplate;
import io.tracer.agent.boot.CallHooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Has Byte Buddy make the {@link AdviceTemplate} of each advice class. */
public final class TemplateCompiler {
  private TemplateCompiler() {}

  /** Takes a folder of classes that is also on the class path, and adds the templates to it. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    for (Path file : classesIn(Paths.get(arguments[0]))) {
      byte[] classFile = Files.readAllBytes(file);
      String name = new ClassReader(classFile).getClassName().replace('/', '.');
      if (new String(classFile, ISO_8859_1).contains("Lnet/bytebuddy/asm/Advice$OnMethod")
          && !name.startsWith(TemplateCompiler.class.getPackage().getName())) {
        Class<?> advice = Class.forName(name, false, TemplateCompiler.class.getClassLoader());
        String template = name.substring(name.lastIndexOf('.') + 1) + AdviceTemplate.SUFFIX;
        Files.write(file.resolveSibling(template + ".class"), compile(advice));
      }
    }
  }

  static List<Path> classesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(".class")).collect(Collectors.toList());
    }
  }

  /** Throws a RuntimeException if the advice is wrong, or asks for what no template can give. */
  public static byte[] compile(Class<?> adviceClass) {
    String name = adviceClass.getName() + AdviceTemplate.SUFFIX;
    ClassFileLocator stub = ClassFileLocator.Simple.of(name, stub(name, adviceClass));
    TypePool types =
        TypePool.Default.WithLazyResolution.of(
            new ClassFileLocator.Compound(
                stub, ClassFileLocator.ForClassLoader.of(adviceClass.getClassLoader())));
    Advice advice = InputPlaceholders.forAll(adviceClass).to(adviceClass);
    return new ByteBuddy(ClassFileVersion.JAVA_V8)
        .decorate(types.describe(name).resolve(), stub)
        .visit(advice.on(ElementMatchers.named(AdviceTemplate.PLAIN)))
        .visit(
            advice
                .withExceptionHandler(new FaultKeeper())
                .on(ElementMatchers.named(AdviceTemplate.GUARDED)))
        .make()
        .getBytes();
  }

  private static byte[] stub(String name, Class<?> advice) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(
        Opcodes.V1_8,
        Opcodes.ACC_SYNTHETIC,
        name.replace('.', '/'),
        null,
        "java/lang/Object",
        null);
    for (MethodDescription method : TypeDescription.ForLoadedType.of(advice).getDeclaredMethods()) {
      TypeDescription result = method.getReturnType().asErasure();
      if (method.getDeclaredAnnotations().isAnnotationPresent(Advice.OnMethodEnter.class)
          && !result.represents(void.class)) {
        type.visitField(Opcodes.ACC_STATIC, "entered", result.getDescriptor(), null, null);
      } else if (!result.represents(void.class)) {
        throw new IllegalStateException(method + " must return nothing");
      }
    }
    for (String form : new String[] {AdviceTemplate.PLAIN, AdviceTemplate.GUARDED}) {
      MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, form, "()V", null, null);
      code.visitCode();
      code.visitMethodInsn(Opcodes.INVOKESTATIC, AdviceTemplate.BODY, "run", "()V", false);
      code.visitInsn(Opcodes.RETURN);
      code.visitMaxs(0, 0);
    }
    return type.toByteArray();
  }

  /** Keeps what guarded advice has suppressed, so that it is counted as a gap. */
  private static final class FaultKeeper extends StackManipulation.AbstractBase {
    @Override
    public Size apply(MethodVisitor code, Implementation.Context context) {
      code.visitFieldInsn(
          Opcodes.PUTSTATIC,
          Type.getInternalName(CallHooks.class),
          "adviceFault",
          Type.getDescriptor(Throwable.class));
      return new Size(-1, 0);
    }
  }
}
