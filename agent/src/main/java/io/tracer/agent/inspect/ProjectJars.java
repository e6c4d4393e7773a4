package io.tracer.agent.inspect;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Knows the other modules of a program among the jars of a {@code lib} folder. They were built
 * together, so they have its version, and its owner's packages or its name.
 */
final class ProjectJars {
  private static final Pattern VERSIONED = Pattern.compile("(.*?)-(\\d+\\.\\d.*)\\.[jw]ar");

  private final String owner;
  private final String firstWord;

  /** Empty if the jars have none in their names, and null if any will do. */
  private final @Nullable String version;

  private ProjectJars(String owner, String name, @Nullable String version) {
    this.owner = owner;
    this.firstWord = firstWordOf(name);
    this.version = version;
  }

  static ProjectJars around(String mainClass, String mainJarName, @Nullable String version) {
    String named = versionOf(mainJarName);
    return new ProjectJars(
        PackageOwners.of(mainClass),
        mainJarName,
        named.isEmpty() && version != null ? version : named);
  }

  /** Takes the folder that a WAR was unpacked to. Returns null if that tells of no owner. */
  static @Nullable ProjectJars ofWebApplication(File folder) {
    File project = onlyFolderIn(onlyFolderIn(new File(folder, "META-INF/maven")));
    Properties maven = new Properties();
    try (InputStream in = new FileInputStream(new File(project, "pom.properties"))) {
      maven.load(in);
      return new ProjectJars(
          PackageOwners.of(maven.getProperty("groupId") + "."),
          project.getName(),
          maven.getProperty("version"));
    } catch (IOException | IllegalArgumentException notFromMaven) {
      File classes = new File(folder, "WEB-INF/classes");
      StringBuilder tree = new StringBuilder();
      for (File at = classes, in = onlyFolderIn(at); !in.equals(at); in = onlyFolderIn(at)) {
        tree.append(in.getName()).append('.');
        at = in;
      }
      String owner = PackageOwners.of(tree + "Any");
      return owner.endsWith(".") && !PackageOwners.isCommonLibrary(owner)
          ? new ProjectJars(owner, "", null)
          : null;
    }
  }

  boolean contain(String className, String jarName) {
    boolean hasName =
        version != null
            && !version.isEmpty()
            && jarName.startsWith(firstWord)
            && firstWord.equals(firstWordOf(jarName));
    // A sample may live in its framework's package, and have its version too.
    return (hasName || className.startsWith(owner))
        && !PackageOwners.isCommonLibrary(owner)
        && (version == null || version.equals(versionOf(jarName)));
  }

  /** Returns the folder itself unless it has just one folder for classes or projects. */
  private static File onlyFolderIn(File folder) {
    File[] files = folder.listFiles();
    File only = folder;
    int found = 0;
    for (File file : files == null ? new File[0] : files) {
      if (file.isDirectory() && !file.getName().equals("META-INF")) {
        only = file;
        found++;
      }
    }
    return found == 1 ? only : folder;
  }

  private static String versionOf(String jarName) {
    Matcher name = VERSIONED.matcher(jarName);
    return name.matches() ? name.group(2) : "";
  }

  private static String firstWordOf(String jarName) {
    return jarName.split("[-_.]", 2)[0];
  }
}
