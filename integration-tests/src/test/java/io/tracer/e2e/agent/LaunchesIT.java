package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import programs.BareLoader;
import programs.LateProperties;
import programs.Lists;

/** Unusual ways to start a JVM, and what an application may do first thing in main. */
class LaunchesIT {
  private static final String STORY = "Lists.main(Lists.use())";

  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void propertiesSetInMainStillTakeEffect(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, LateProperties.class);

    assertThat(program.traced(Program.EVERY_OPTION).run().succeeded().out().lines())
        .containsExactly("mergeSort", "IPv4", "Asia/Tokyo", "7", "Manager", "read");
  }

  @OnEachJdk
  void underASystemClassLoaderThatSetsNoCodeSource(Jdk jdk) throws Exception {
    Program program =
        Program.of(
            jdk,
            folder,
            "-Djava.system.class.loader=" + BareLoader.class.getName(),
            "-cp",
            Project.classPath(jdk.programs(), Project.AGENT),
            Lists.class.getName());

    assertThat(program.trace("").story("main")).isEqualTo(STORY);
  }

  @OnEachJdk
  void fromTheBootClassPath(Jdk jdk) throws Exception {
    Program program =
        Program.of(jdk, folder, Lists.class).withJvmOptions("-Xbootclasspath/a:" + Project.AGENT);

    assertThat(program.trace("").story("main")).isEqualTo(STORY);
  }

  @OnEachJdk
  void withoutContinuations(Jdk jdk) throws Exception {
    assumeTrue(jdk.version() >= 21);
    Program program =
        Program.of(jdk, folder, Lists.class)
            .withJvmOptions("-XX:+UnlockExperimentalVMOptions", "-XX:-VMContinuations");

    assertThat(program.trace("").story("main")).isEqualTo(STORY);
  }

  @Test
  void aModuleMayBeNamedLikeTheJdks() throws Exception {
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            "package shop; class Main { public static void main(String[] a) {} }");
    for (String module : new String[] {"java.shop", "jdk.shop"}) {
      Path info = Files.writeString(folder.resolve("module-info.java"), "module " + module + " {}");
      ToolProvider.getSystemJavaCompiler()
          .run(null, null, null, "-d", folder.resolve(module) + "", info + "", main + "");

      Program program =
          Program.of(Jdk.current(), folder, "-p", module, "-m", module + "/shop.Main");
      assertThat(program.trace("").story("main")).as(module).isEqualTo("Main.main()");
    }
  }

  @Test
  void onAJdkNewerThanAsmTheTraceIsFinishedAndNamesWhatItLacks() throws Exception {
    Command.Result result =
        Program.of(Jdk.current(), folder, Lists.class)
            .withJvmOptions("-javaagent:" + agentThatKnowsOnlyJava11() + "=out=trace.zip")
            .untraced()
            .run()
            .succeeded();

    Trace trace = Trace.checked(folder.resolve("trace.zip"));
    assertThat(result.errLines()).singleElement().asString().startsWith("tracer: wrote");
    assertThat(trace.untraced())
        .containsExactly(
            "programs.Lists#: it is compiled for Java 17, which is newer than this agent");
    assertThat(trace.events(EventType.THREAD_END)).as("seen by a hook").isNotEmpty();
  }

  /** Lowers the newest class file version that the bundled ASM accepts. */
  private Path agentThatKnowsOnlyJava11() throws IOException {
    Path jar = Files.copy(Project.AGENT, folder.resolve("old.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path reader = zip.getPath("io/tracer/agent/shaded/asm/ClassReader.class");
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(Files.readAllBytes(reader)).accept(new LowerLimit(writer), 0);
      Files.write(reader, writer.toByteArray());
    }
    return jar;
  }

  private static final class LowerLimit extends ClassVisitor {
    LowerLimit(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      boolean checksVersion = name.equals("<init>") && descriptor.equals("([BIZ)V");
      return new MethodVisitor(
          Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
        @Override
        public void visitIntInsn(int opcode, int operand) {
          boolean isLimit = checksVersion && opcode == Opcodes.BIPUSH && operand > Opcodes.V17;
          super.visitIntInsn(opcode, isLimit ? Opcodes.V11 : operand);
        }
      };
    }
  }
}
