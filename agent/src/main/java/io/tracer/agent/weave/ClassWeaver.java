package io.tracer.agent.weave;

import io.tracer.agent.catalog.TracedClass;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds probes to a class's methods. It changes code only, and looks at no other class. */
final class ClassWeaver {
  private static final String TOO_LARGE = "the method is near the JVM's limit of 64 KB: ";

  private final ClassReader reader;
  private final @Nullable ClassLoader loader;
  private final Scope.Methods methods;
  private final Features features;

  /** By name and descriptor; null for a method that is left alone. */
  private final Map<String, @Nullable Features> reduced = new HashMap<>();

  private final Map<String, String> gaps = new LinkedHashMap<>();

  ClassWeaver(
      byte[] classFile, @Nullable ClassLoader loader, Scope.Methods methods, Features features) {
    this.reader = new ClassReader(classFile);
    this.loader = loader;
    this.methods = methods;
    this.features = features;
  }

  byte[] weave() {
    while (true) {
      try {
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new Visitor(writer), ClassReader.EXPAND_FRAMES);
        return writer.toByteArray();
      } catch (MethodTooLargeException tooLarge) {
        String method = tooLarge.getMethodName() + tooLarge.getDescriptor();
        Features tried = reduced.getOrDefault(method, features);
        if (tried == null) {
          throw tooLarge;
        }
        Features fewer = tried.fewer();
        reduced.put(method, fewer);
        gaps.put(method, TOO_LARGE + (fewer == null ? "not traced" : fewer.whatIsLeftOut()));
      }
    }
  }

  /** Returns why each method, by name and descriptor, has fewer probes or none. */
  Map<String, String> gaps() {
    return gaps;
  }

  private final class Visitor extends ClassVisitor {
    private final boolean hasFrames = StackMaps.areChecked(reader);
    private boolean generated;
    private String sourceFile = "";
    private @Nullable TracedClass traced;

    Visitor(ClassWriter writer) {
      super(Opcodes.ASM9, writer);
    }

    @Override
    public void visit(
        int classVersion,
        int access,
        String name,
        @Nullable String signature,
        @Nullable String superName,
        String @Nullable [] interfaces) {
      generated = "java/lang/reflect/Proxy".equals(superName);
      super.visit(classVersion, access, name, signature, superName, interfaces);
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
      sourceFile = source == null ? "" : source;
      super.visitSource(source, debug);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
      Features wanted =
          reduced.isEmpty() ? features : reduced.getOrDefault(name + descriptor, features);
      if (wanted == null
          || (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0
          || !methods.contains(name)) {
        return target;
      }
      return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
        @Override
        public void visitEnd() {
          weaveMethod(this, wanted);
          accept(target);
        }
      };
    }

    private void weaveMethod(MethodNode method, Features wanted) {
      if (traced == null) {
        traced = new TracedClass(reader.getClassName(), sourceFile, loader);
      }
      if (loader == null && isIntrinsic(method)) {
        gaps.put(method.name + method.desc, "the JIT may replace this method with code of its own");
      } else if (!ProbeCode.isWoven(method)) {
        try {
          new MethodWeaver(traced, hasFrames, generated, method, wanted).weave();
        } catch (org.objectweb.asm.tree.analysis.AnalyzerException unverifiable) {
          gaps.put(method.name + method.desc, "cannot be analyzed: " + unverifiable.getMessage());
        }
      }
    }

    private boolean isIntrinsic(MethodNode method) {
      if (method.visibleAnnotations != null) {
        for (AnnotationNode annotation : method.visibleAnnotations) {
          if (annotation.desc.endsWith("IntrinsicCandidate;")) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
