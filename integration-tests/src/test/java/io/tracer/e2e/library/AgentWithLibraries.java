package io.tracer.e2e.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Adds libraries to the built agent as a contributor would: a folder for each, and a line in the
 * list. Nothing else is compiled again.
 */
final class AgentWithLibraries {
  private static final Path LIST =
      Project.ROOT.resolve("agent/src/main/java/io/tracer/agent/library/Libraries.java");
  private static final Path SOURCES =
      Project.ROOT.resolve("integration-tests/src/test/resources/made-up");

  /** What the agent's pom has the shade plugin do. */
  private static final Map<String, String> SHADED =
      Map.of(
          "io/tracer/agent/boot/",
          "java/lang/Tracer",
          "io/tracer/model/",
          "io/tracer/agent/shaded/model/",
          "net/bytebuddy/",
          "io/tracer/agent/shaded/bytebuddy/");

  private AgentWithLibraries() {}

  /** Takes names such as {@code Parcel}, and returns the new jar. */
  static Path build(Path folder, String... libraries) throws Exception {
    Path classes = Files.createDirectory(folder.resolve("agent-classes"));
    String classPath =
        Project.classPath(classes, Project.PROGRAMS)
            + File.pathSeparator
            + Files.readString(Project.ROOT.resolve("agent/target/compile.classpath"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "8",
                "-Xlint:none",
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                classes.toString()));
    String list = Files.readString(LIST);
    for (String name : libraries) {
      String entry =
          "new io.tracer.agent.library.%s.%sLibrary(),"
              .formatted(name.toLowerCase(Locale.ROOT), name);
      list = list.replace("ALL = {", "ALL = {" + entry);
      arguments.add(SOURCES.resolve(name + "Library.java").toString());
    }
    arguments.add(Files.writeString(folder.resolve("Libraries.java"), list).toString());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();

    Jdk.current()
        .java(folder, "-cp", classPath, "io.tracer.agent.template.TemplateCompiler", classes)
        .run()
        .succeeded();
    Path jar = Files.copy(Project.AGENT, folder.resolve("tracer.jar"));
    copyRenamed(
        classes,
        "",
        jar,
        name ->
            SHADED.keySet().stream()
                .filter(name::startsWith)
                .findFirst()
                .map(from -> SHADED.get(from) + name.substring(from.length()))
                .orElse(name));
    return jar;
  }

  /** Puts the classes whose paths begin with {@code prefix} into a jar, which need not exist. */
  static void copyRenamed(Path classes, String prefix, Path jar, UnaryOperator<String> newName)
      throws IOException {
    Remapper remapper =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            return newName.apply(name);
          }
        };
    try (FileSystem entries = FileSystems.newFileSystem(jar, Map.of("create", "true"));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(each -> classes.relativize(each).toString().startsWith(prefix))
              .toList()) {
        ClassReader original = new ClassReader(Files.readAllBytes(file));
        ClassWriter copy = new ClassWriter(0);
        original.accept(new ClassRemapper(copy, remapper), 0);
        Path entry = entries.getPath(newName.apply(original.getClassName()) + ".class");
        Files.createDirectories(entry.getParent());
        Files.write(entry, copy.toByteArray());
      }
    }
  }
}
