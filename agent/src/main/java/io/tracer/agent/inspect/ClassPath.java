package io.tracer.agent.inspect;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Looks into the class path's files, since a class loader may be the application's and notice. */
final class ClassPath {
  private final String[] places;

  ClassPath(String text) {
    places = text.split(Pattern.quote(File.pathSeparator), -1);
  }

  /** Returns the first jar or folder that has the class in one of these folders, or null. */
  @Nullable File placeOf(String className, String... folders) {
    for (String place : places) {
      File file = new File(place.isEmpty() ? "." : place);
      if (has(file, entryOf(className), folders)) {
        return file;
      }
    }
    return null;
  }

  /** Throws a RuntimeException if the place lacks the class, or that is no class file. */
  static ClassReader read(File place, String className) throws IOException {
    if (place.isDirectory()) {
      try (InputStream in = new FileInputStream(new File(place, entryOf(className)))) {
        return new ClassReader(in);
      }
    }
    try (ZipFile jar = new ZipFile(place)) {
      return new ClassReader(jar.getInputStream(jar.getEntry(entryOf(className))));
    }
  }

  /** Returns the version in a jar's manifest, or null. */
  static @Nullable String versionOf(File file) {
    try (JarFile jar = new JarFile(file, false)) {
      Manifest manifest = jar.getManifest();
      return manifest == null
          ? null
          : manifest.getMainAttributes().getValue("Implementation-Version");
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static boolean has(File place, String entry, String[] folders) {
    try (ZipFile jar = place.isFile() ? new ZipFile(place) : null) {
      for (String folder : folders) {
        if (jar == null
            ? new File(place, folder + entry).isFile()
            : jar.getEntry(folder + entry) != null) {
          return true;
        }
      }
      return false;
    } catch (IOException noJar) {
      return false;
    }
  }

  private static String entryOf(String className) {
    return className.replace('.', '/') + ".class";
  }
}
