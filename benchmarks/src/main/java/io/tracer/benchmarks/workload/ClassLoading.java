package io.tracer.benchmarks.workload;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes of a jar and runs none of their code, so that an agent adds only its weaving.
 * Prints the nanoseconds that it took and the number of classes.
 */
public final class ClassLoading {
  private ClassLoading() {}

  public static void main(String[] arguments) throws IOException {
    List<String> names;
    try (ZipFile jar = new ZipFile(arguments[0])) {
      names =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF"))
              .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
              .toList();
    }
    long start = System.nanoTime();
    int loaded = loadAll(names);
    long nanos = System.nanoTime() - start;
    System.out.println("result " + nanos + " " + loaded);
  }

  private static int loadAll(List<String> names) {
    int loaded = names.size();
    for (String name : names) {
      try {
        Class.forName(name, false, ClassLoading.class.getClassLoader());
      } catch (ClassNotFoundException | NoClassDefFoundError needsAnOptionalLibrary) {
        loaded--;
      }
    }
    return loaded;
  }
}
