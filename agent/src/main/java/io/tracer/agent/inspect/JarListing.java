package io.tracer.agent.inspect;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The classes and Maven projects that a jar holds. One that cannot be read holds none. */
final class JarListing {
  /** Names with dots. */
  final List<String> classes = new ArrayList<>();

  /** The group and the artifact of each. */
  final List<String[]> projects = new ArrayList<>();

  JarListing(File jar) {
    try (ZipFile zip = new ZipFile(jar)) {
      for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
        add(all.nextElement().getName());
      }
    } catch (IOException | RuntimeException unreadable) {
      classes.clear();
      projects.clear();
    }
  }

  private void add(String entry) {
    if (entry.endsWith(".class") && entry.indexOf('-') < 0) {
      classes.add(entry.substring(0, entry.length() - ".class".length()).replace('/', '.'));
    } else if (entry.startsWith("META-INF/maven/") && entry.endsWith("/pom.properties")) {
      String[] path = entry.split("/", -1);
      if (path.length == 5) {
        projects.add(new String[] {path[2], path[3]});
      }
    }
  }
}
