package io.tracer.agent.weave;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.scope.SelectedMethod;
import io.tracer.agent.scope.SelectedMethods;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds probes to a class's methods. It changes code only, and looks at no other class. */
final class ClassWeaver implements ClassRewriter.Visitors {

  private final ClassRewriter rewriter;
  private final ClassReader reader;
  private final @Nullable ClassLoader loader;
  private final SelectedMethods selection;
  private final Features features;

  /** By name and descriptor; null for a method that is left alone. */
  private final Map<String, @Nullable Features> reduced = new HashMap<>();

  private final Map<String, Gap> gaps = new LinkedHashMap<>();

  ClassWeaver(
      ClassRewriter rewriter,
      SelectedMethods selection,
      @Nullable ClassLoader loader,
      Features features) {
    this.reader = selection.outline.reader;
    this.rewriter = rewriter;
    this.loader = loader;
    this.selection = selection;
    this.features = features;
  }

  byte[] weave() {
    while (true) {
      try {
        return rewriter.rewrite(selection.outline, this);
      } catch (MethodTooLargeException tooLarge) {
        String method = tooLarge.getMethodName() + tooLarge.getDescriptor();
        Features tried = reduced.getOrDefault(method, features);
        if (tried == null) {
          throw tooLarge;
        }
        Features fewer = tried.fewer();
        reduced.put(method, fewer);
        gaps.put(
            method, Gap.of(fewer == null ? GapKind.NO_ROOM_FOR_PROBES : fewer.whatIsLeftOut()));
      }
    }
  }

  @Override
  public ClassVisitor before(ClassVisitor writer) {
    return new Visitor(writer);
  }

  /** Returns why each method, by name and descriptor, has fewer probes or none. */
  Map<String, Gap> gaps() {
    return gaps;
  }

  private final class Visitor extends ClassVisitor {
    private final boolean hasFrames = StackMaps.areChecked(reader);
    private final boolean isProxy = "java/lang/reflect/Proxy".equals(reader.getSuperName());
    private @Nullable TracedClass traced;
    private final Map<String, TracedClass> shownClasses = new HashMap<>(0);
    private int methodIndex;

    Visitor(ClassVisitor writer) {
      super(Opcodes.ASM9, writer);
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
      SelectedMethod selected = selection.method(methodIndex++);
      if (wanted == null || selected == null) {
        return target;
      }
      return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
        @Override
        public void visitEnd() {
          weaveMethod(this, selected, wanted);
          accept(target);
        }
      };
    }

    private void weaveMethod(MethodNode method, SelectedMethod selected, Features wanted) {
      if (traced == null) {
        traced = new TracedClass(reader.getClassName(), selection.outline.sourceFile(), loader);
        traced.facts = selection.facts.ofClass;
        traced.own = selection.own;
      }
      if (loader == null && isIntrinsic(method)) {
        gaps.put(method.name + method.desc, Gap.of(GapKind.INTRINSIC));
      } else if (!ProbeCode.isWoven(method)) {
        try {
          MethodFacts facts = selection.facts.withCode(selected.facts, method);
          new MethodWeaver(
                  selected.shownClass == null ? traced : shownClass(selected.shownClass, selected),
                  hasFrames,
                  isProxy,
                  method,
                  wanted)
              .weave(selected, facts);
        } catch (org.objectweb.asm.tree.analysis.AnalyzerException unverifiable) {
          gaps.put(
              method.name + method.desc,
              Gap.of(GapKind.UNVERIFIABLE, String.valueOf(unverifiable.getMessage())));
        }
      }
    }

    private TracedClass shownClass(String name, SelectedMethod selected) {
      TracedClass shown = shownClasses.get(name);
      if (shown == null) {
        shown = new TracedClass(name, selected.shownFile, loader);
        shown.facts = selected.facts.owner;
        shown.own = true;
        shownClasses.put(name, shown);
      }
      return shown;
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
