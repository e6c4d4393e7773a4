package programs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads or deletes the files in a folder, the open trace among them, and may start a child JVM. */
public final class Meddling {
  private Meddling() {}

  public static void main(String[] args) throws Exception {
    before();
    try (Stream<Path> files = Files.list(Paths.get("out"))) {
      for (Path file : files.collect(Collectors.toList())) {
        if (args[0].equals("read")) {
          Files.readAllBytes(file);
        } else {
          Files.delete(file);
        }
      }
    }
    if (args.length > 1) {
      String java = System.getProperty("java.home") + "/bin/java";
      String classPath = System.getProperty("java.class.path");
      new ProcessBuilder(java, "-cp", classPath, Lists.class.getName()).start().waitFor();
    }
    after();
  }

  static void before() {}

  static void after() {}
}
