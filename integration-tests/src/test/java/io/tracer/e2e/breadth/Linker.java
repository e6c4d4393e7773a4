package io.tracer.e2e.breadth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program that has the JVM verify the classes listed in a file, and prints each outcome. */
public final class Linker {
  static final String CLASS_LIST = "classes.txt";
  static final String LINKED = "linked";

  private Linker() {}

  public static void main(String[] arguments) throws IOException {
    StringBuilder outcomes = new StringBuilder();
    for (String name : classNames()) {
      outcomes.append(name).append('\t').append(link(name)).append('\n');
    }
    System.out.print(outcomes);
    Witness.save();
  }

  /** Reads in one go, to make few calls where the JDK is traced. */
  static String[] classNames() throws IOException {
    return Files.readString(Path.of(CLASS_LIST)).split("\n");
  }

  private static String link(String name) {
    try {
      listMembers(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
      return LINKED;
    } catch (NoClassDefFoundError missing) {
      // Which of several missing classes is named varies with the order of methods in memory.
      return missing.getClass().getName();
    } catch (ClassNotFoundException | LinkageError failure) {
      return failure.toString().replace('\n', ' ');
    }
  }

  /** HotSpot links a class to list its members, and runs none of its code. */
  @SuppressWarnings("ReturnValueIgnored")
  private static void listMembers(Class<?> type) {
    try {
      type.getConstructors();
    } catch (NoClassDefFoundError perhapsOnlyAParameterType) {
      type.getFields();
    }
  }
}
