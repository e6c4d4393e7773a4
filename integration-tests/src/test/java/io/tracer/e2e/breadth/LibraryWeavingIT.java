package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Weaves every class of real jars, from several compilers and decades. */
@Tag("slow")
class LibraryWeavingIT {
  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void everyClassIsWovenAndStillVerifies(Jdk jdk) throws Exception {
    Map<Path, List<String>> classesByJar = new LinkedHashMap<>();
    for (Path jar : Jars.LIBRARIES.all()) {
      classesByJar.put(jar.getFileName(), ClassNames.inJar(jar));
    }
    List<String> names = classesByJar.values().stream().flatMap(List::stream).toList();
    Linking linking = new Linking(jdk, folder, Jars.LIBRARIES.classPath(), names);
    classesByJar.forEach(
        (jar, classes) -> {
          long linked = classes.stream().filter(linking::links).count();
          System.out.printf("%s, %s: %d of %d classes link%n", jdk, jar, linked, classes.size());
          assertThat(linked).as("classes of %s that link", jar).isGreaterThan(classes.size() / 2);
        });
    assertThat(names.stream().map(linking::outcomeOf))
        .as("a missing optional dependency")
        .anyMatch(outcome -> outcome.contains("NoClassDefFoundError"));

    // Only own code gets the hooks for callbacks.
    for (String options : List.of(Program.EVERY_OPTION, "own=*.jar")) {
      Linking.Woven woven = linking.weave(options);

      assertThat(woven.gaps()).allSatisfy(gap -> assertThat(gap.reason()).contains("64 KB"));
      Collection<ClassShape> classes = woven.classes().values();
      assertThat(classes.stream().map(shape -> shape.majorVersion).distinct())
          .contains(45, 46, 52, 61);
      long subroutines = classes.stream().mapToLong(it -> it.methodsWithSubroutines.size()).sum();
      assertThat(subroutines).as("methods with jsr").isPositive();
      System.out.printf(
          "%s, options '%s': %d methods woven, %d with jsr, %d oversized%n",
          jdk,
          options,
          classes.stream().mapToLong(shape -> shape.methodsWithProbes.size()).sum(),
          subroutines,
          woven.gaps().size());
    }
  }

  /** The test above means nothing on a JVM that links later than {@link Linker} assumes. */
  @OnEachJdk(since = 17)
  void linkingRunsTheVerifier(Jdk jdk) throws Exception {
    ClassWriter broken = new ClassWriter(0);
    broken.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, "Broken", null, "java/lang/Object", null);
    MethodVisitor method = broken.visitMethod(Opcodes.ACC_STATIC, "run", "()I", null, null);
    method.visitInsn(Opcodes.IRETURN);
    method.visitMaxs(1, 0);
    Files.write(folder.resolve("Broken.class"), broken.toByteArray());

    Linking linking = new Linking(jdk, folder, ".", List.of("Broken"));

    assertThat(linking.outcomeOf("Broken")).startsWith("java.lang.VerifyError");
  }
}
