package io.tracer.agent.bytebuddy;

import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.weave.ClassRewriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.annotation.AnnotationList;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassWriter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites classes as Byte Buddy's decorations, which change code and add no member. */
public final class ByteBuddyRewriter implements ClassRewriter {
  private final ByteBuddy byteBuddy =
      new ByteBuddy(ClassFileVersion.JAVA_V8)
          .with(TypeValidation.DISABLED)
          .with(Implementation.Context.Disabled.Factory.INSTANCE)
          .with(MethodGraph.Empty.INSTANCE)
          .with(AsmClassWriter.Factory.Default.ASM_ONLY);

  private final KnownClassFiles known;
  private final Advices advices;

  /** Takes a function from the names of the agent's classes to their class files, or to null. */
  public ByteBuddyRewriter(Function<String, byte @Nullable []> agentClasses) {
    known = new KnownClassFiles(agentClasses);
    advices = new Advices(agentClasses, known);
  }

  @Override
  public byte[] rewrite(ClassOutline type, Visitors visitors) {
    return decorate(
        type,
        new Decoration() {
          @Override
          ClassVisitor wrap(ClassVisitor writer, Implementation.Context context) {
            return visitors.before(writer);
          }
        });
  }

  @Override
  public byte[] advise(ClassOutline type, List<HookedMethod> hooks) {
    String name = type.reader.getClassName().replace('/', '.');
    TypePool types = known.and(name, type.bytes).typePool();
    TypeDescription described = types.describe(name).resolve();
    return decorate(
        type,
        new Decoration() {
          @Override
          ClassVisitor wrap(ClassVisitor writer, Implementation.Context context) {
            return new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String method,
                  String descriptor,
                  @Nullable String signature,
                  String @Nullable [] exceptions) {
                MethodVisitor visitor =
                    super.visitMethod(access, method, descriptor, signature, exceptions);
                // The visitor nearest to the writer wraps the code that the others have made.
                for (Advice advice : advices.of(hooks, method, descriptor)) {
                  MethodDescription hooked = find(described, method, descriptor);
                  visitor =
                      advice.wrap(
                          described, hooked, visitor, context, types, 0, ClassReader.EXPAND_FRAMES);
                }
                return visitor;
              }
            };
          }
        });
  }

  @Override
  public Map<AbstractInsnNode, FrameNode> framesAtCalls(String className, MethodNode method) {
    return CallFrames.of(className, method);
  }

  private byte[] decorate(ClassOutline type, Decoration decoration) {
    String name = type.reader.getClassName().replace('/', '.');
    return byteBuddy
        .with(ClassReaders.reusing(type.reader))
        .decorate(new MemberlessType(name), ClassFileLocator.Simple.of(name, type.bytes))
        .visit(decoration)
        .make(TypePool.Empty.INSTANCE)
        .getBytes();
  }

  private static MethodDescription find(TypeDescription type, String name, String descriptor) {
    for (MethodDescription method : type.getDeclaredMethods()) {
      if (method.getInternalName().equals(name) && method.getDescriptor().equals(descriptor)) {
        return method;
      }
    }
    throw new IllegalStateException("a static initializer cannot be hooked");
  }

  /** Describing the members of each class would add a fifth to a large application's start. */
  private static final class MemberlessType extends TypeDescription.Latent {
    MemberlessType(String name) {
      super(name, Opcodes.ACC_PUBLIC, null, Collections.emptyList());
    }

    @Override
    public AnnotationList getDeclaredAnnotations() {
      return new AnnotationList.Empty();
    }

    @Override
    public TypeList.Generic getTypeVariables() {
      return new TypeList.Generic.Empty();
    }

    @Override
    public FieldList<FieldDescription.InDefinedShape> getDeclaredFields() {
      return new FieldList.Empty<>();
    }

    @Override
    public MethodList<MethodDescription.InDefinedShape> getDeclaredMethods() {
      return new MethodList.Empty<>();
    }
  }

  private abstract static class Decoration implements AsmVisitorWrapper {
    abstract ClassVisitor wrap(ClassVisitor writer, Implementation.Context context);

    @Override
    public ClassVisitor wrap(
        TypeDescription type,
        ClassVisitor writer,
        Implementation.Context context,
        TypePool types,
        FieldList<FieldDescription.InDefinedShape> fields,
        MethodList<?> methods,
        int writerFlags,
        int readerFlags) {
      return wrap(writer, context);
    }

    @Override
    public int mergeWriter(int flags) {
      return flags;
    }

    @Override
    public int mergeReader(int flags) {
      return flags | ClassReader.EXPAND_FRAMES;
    }
  }
}
