package io.tracer.agent.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.agent.inspect.Conventions;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Finds the class that the application starts in, also behind a launcher that says which. */
final class MainClass {

  private static final String CLASSWORLDS = "org.codehaus.plexus.classworlds.launcher.Launcher";

  private MainClass() {}

  /** Takes the system properties. Returns a name with dots, or an empty text if it is unknown. */
  static String of(Properties system, Conventions conventions) {
    String main = launched(system);
    String behind =
        main.equals(CLASSWORLDS) ? configuredIn(system.getProperty("classworlds.conf", "")) : null;
    for (Conventions.NamingLauncher launcher : conventions.namingLaunchers) {
      if (main.startsWith(launcher.packagePrefix)) {
        behind = namedBy(launcher, system);
      }
    }
    return behind == null ? main : behind;
  }

  private static @Nullable String namedBy(Conventions.NamingLauncher launcher, Properties system) {
    String named = launcher.property.isEmpty() ? null : system.getProperty(launcher.property);
    named =
        named != null ? named : launcher.namedElsewhere(system.getProperty("sun.java.command", ""));
    return named != null || launcher.manifestAttribute.isEmpty()
        ? named
        : attribute(new File(firstOnClassPath(system)), launcher.manifestAttribute);
  }

  /** Returns what followed {@code -jar}, or null. */
  static @Nullable File jar(Properties system) {
    String first = firstOnClassPath(system);
    String command = system.getProperty("sun.java.command", "") + " ";
    return command.startsWith(first + " ") && new File(first).isFile() ? new File(first) : null;
  }

  private static String launched(Properties system) {
    File jar = jar(system);
    if (jar != null) {
      String main = attribute(jar, "Main-Class");
      return main == null ? "" : main.replace('/', '.');
    }
    String command = system.getProperty("sun.java.command", "") + " ";
    String first = command.substring(0, command.indexOf(' '));
    String module = system.getProperty("jdk.module.main");
    if (module == null) {
      return first.replace('/', '.');
    }
    return first.equals(module) ? declaredBy(module) : first.substring(first.indexOf('/') + 1);
  }

  private static String declaredBy(String moduleName) {
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().equals(moduleName)) {
        return module.getDescriptor().mainClass().orElse("");
      }
    }
    return "";
  }

  /** Java 8 adds the agents' jars to the class path, even with {@code -jar}. */
  private static String firstOnClassPath(Properties system) {
    String classPath = system.getProperty("java.class.path", "") + File.pathSeparator;
    return classPath.substring(0, classPath.indexOf(File.pathSeparator));
  }

  private static @Nullable String attribute(File jarOrFolder, String name) {
    try {
      Manifest manifest;
      if (jarOrFolder.isFile()) {
        try (JarFile jar = new JarFile(jarOrFolder, false)) {
          manifest = jar.getManifest();
        }
      } else {
        File file = new File(jarOrFolder.getAbsoluteFile(), JarFile.MANIFEST_NAME);
        try (InputStream in = new FileInputStream(file)) {
          manifest = new Manifest(in);
        }
      }
      String value =
          (manifest == null ? new Attributes() : manifest.getMainAttributes()).getValue(name);
      return value == null ? null : value.trim();
    } catch (IOException unreadable) {
      return null;
    }
  }

  /** The file has a line such as {@code main is org.apache.maven.cli.MavenCli from plexus.core}. */
  private static @Nullable String configuredIn(String path) {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(new FileInputStream(path), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int from = line.indexOf(" from ");
        if (line.startsWith("main is ") && from > "main is ".length()) {
          String main = line.substring("main is ".length(), from).trim();
          // Maven 4 writes a property here.
          return main.startsWith("${") && main.endsWith("}")
              ? System.getProperty(main.substring(2, main.length() - 1))
              : main;
        }
      }
    } catch (IOException unreadable) {
      // Then the launcher itself counts as the main class.
    }
    return null;
  }
}
