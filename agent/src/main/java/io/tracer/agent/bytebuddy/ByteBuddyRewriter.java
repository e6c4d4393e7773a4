package io.tracer.agent.bytebuddy;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.weave.ClassRewriter;
import java.util.Collections;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.annotation.AnnotationList;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.TypeResolutionStrategy;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.dynamic.scaffold.TypeWriter;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.attribute.AnnotationRetention;
import net.bytebuddy.implementation.attribute.AnnotationValueFilter;
import net.bytebuddy.implementation.attribute.TypeAttributeAppender;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;
import net.bytebuddy.utility.AsmClassWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites classes as Byte Buddy's decorations, which change code and add no member. */
public final class ByteBuddyRewriter implements ClassRewriter {
  private final AuxiliaryType.NamingStrategy naming =
      new AuxiliaryType.NamingStrategy.Suffixing("unused");

  /**
   * This is what {@code ByteBuddy.decorate} ends in. That builder would take longer to load than
   * all the rest.
   */
  @Override
  public byte[] rewrite(ClassOutline type, Visitors visitors) {
    String name = type.reader.getClassName().replace('/', '.');
    return TypeWriter.Default.forDecoration(
            new MemberlessType(name),
            ClassFileVersion.JAVA_V8,
            Collections.emptyList(),
            Collections.emptyList(),
            TypeAttributeAppender.NoOp.INSTANCE,
            new Decoration(visitors),
            AnnotationValueFilter.Default.APPEND_DEFAULTS,
            AnnotationRetention.ENABLED,
            naming,
            Implementation.Context.Disabled.Factory.INSTANCE,
            TypeValidation.DISABLED,
            new SameReader(type.reader),
            AsmClassWriter.Factory.Default.ASM_ONLY,
            TypePool.Empty.INSTANCE,
            ClassFileLocator.Simple.of(name, type.bytes))
        .make(TypeResolutionStrategy.Passive.INSTANCE)
        .getBytes();
  }

  /** Spares a second reading of the constant pool. */
  private static final class SameReader implements AsmClassReader.Factory {
    private final ClassReader reader;

    SameReader(ClassReader reader) {
      this.reader = reader;
    }

    @Override
    public AsmClassReader make(byte[] classFile) {
      return new AsmClassReader.ForAsm(reader);
    }

    @Override
    public AsmClassReader make(byte[] classFile, boolean experimental) {
      return make(classFile);
    }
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

  private static final class Decoration implements AsmVisitorWrapper {
    private final Visitors visitors;

    Decoration(Visitors visitors) {
      this.visitors = visitors;
    }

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
      return visitors.before(writer);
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
