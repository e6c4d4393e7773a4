package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V1_1;
import static org.objectweb.asm.Opcodes.V1_5;
import static org.objectweb.asm.Opcodes.V1_6;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Without stack map frames, the verifier loads the classes that meet in a local. Probes must make
 * none meet, since one may belong to an optional dependency that is missing.
 */
@Tag("slow")
class FramelessClassIT {
  @TempDir Path folder;
  private final List<String> classes = new ArrayList<>();

  @OnEachJdk(since = 17)
  void probesMakeTheVerifierLoadNoMissingClass(Jdk jdk) throws Exception {
    for (int version : List.of(V1_1, V1_5, V1_6)) {
      write("ReassignsParameter", version, "run", code -> reassigns(code, 1));
      write("ReassignsThis", version, "run", code -> reassigns(code, 0));
      write("ReturnsEither", version, "run", FramelessClassIT::returnsEither);
      write("ReassignsAroundSuper", version, "<init>", FramelessClassIT::reassignsAroundSuper);
    }
    Linking linking = new Linking(jdk, folder, ".", classes);
    assertThat(classes).allMatch(linking::links);

    assertThat(linking.weave(Program.EVERY_OPTION).gaps()).isEmpty();
    assertThat(linking.weave("").gaps()).isEmpty();
  }

  private static void reassigns(MethodVisitor code, int slot) {
    pushMissing(code);
    code.visitVarInsn(ASTORE, slot);
    returnsEither(code);
  }

  private static void returnsEither(MethodVisitor code) {
    Label otherwise = new Label();
    code.visitVarInsn(ALOAD, 1);
    code.visitJumpInsn(IFNULL, otherwise);
    code.visitLdcInsn("present");
    code.visitInsn(ARETURN);
    code.visitLabel(otherwise);
    pushMissing(code);
    code.visitInsn(ARETURN);
  }

  private static void reassignsAroundSuper(MethodVisitor code) {
    code.visitLdcInsn("present");
    code.visitVarInsn(ASTORE, 2);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    pushMissing(code);
    code.visitVarInsn(ASTORE, 2);
    Label end = new Label();
    code.visitVarInsn(ALOAD, 2);
    code.visitJumpInsn(IFNULL, end);
    code.visitLabel(end);
    code.visitInsn(RETURN);
  }

  private static void pushMissing(MethodVisitor code) {
    code.visitMethodInsn(INVOKESTATIC, "Missing", "make", "()LMissing;", false);
  }

  private void write(String kind, int version, String method, Consumer<MethodVisitor> body)
      throws IOException {
    String name = kind + (version & 0xffff);
    String descriptor =
        "(Ljava/lang/Number;)" + (method.equals("<init>") ? "V" : "Ljava/lang/Object;");
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(version, ACC_PUBLIC, name, null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, method, descriptor, null, null);
    body.accept(code);
    code.visitMaxs(0, 0);
    Files.write(folder.resolve(name + ".class"), writer.toByteArray());
    classes.add(name);
  }
}
