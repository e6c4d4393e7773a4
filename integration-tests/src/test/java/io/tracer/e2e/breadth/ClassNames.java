package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Jdk;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists the classes in a jar or a JDK. */
final class ClassNames {
  private ClassNames() {}

  /** Leaves out those that the JDK has too, since the jar's copy never loads. */
  static List<String> inJar(Path jar) throws IOException {
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      ClassLoader jdk = ClassLoader.getPlatformClassLoader();
      return under(files.getPath("/")).stream()
          .filter(name -> jdk.getResource(name.replace('.', '/') + ".class") == null)
          .toList();
    }
  }

  static List<String> inJdk(Jdk jdk, String... prefixes) throws IOException {
    List<String> names = new ArrayList<>();
    try (FileSystem image =
            FileSystems.newFileSystem(
                URI.create("jrt:/"), Map.of("java.home", jdk.home().toString()));
        Stream<Path> modules = Files.list(image.getPath("/modules"))) {
      for (Path module : modules.sorted().toList()) {
        names.addAll(under(module));
      }
    }
    return names.stream().filter(name -> Stream.of(prefixes).anyMatch(name::startsWith)).toList();
  }

  private static List<String> under(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(file -> file.endsWith(".class"))
          .filter(file -> !file.startsWith("META-INF/") && !file.equals("module-info.class"))
          .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
          .sorted()
          .toList();
    }
  }
}
