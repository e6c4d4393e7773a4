package io.tracer.agent.launch;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Defines the whole agent in the bootstrap class loader, up front, but for Byte Buddy. A probe then
 * never has to load a class, whatever locks are held and however little stack is left. Appending
 * the jar to the boot class path instead would make the JVM warn about class sharing.
 */
final class BootInstaller {
  private static final String DEFINER = "io/tracer/agent/launch/BootDefiner.class";

  /** What runs in the system class loader, and what the {@code ByteBuddyLoader} loads. */
  private static final String[] ELSEWHERE = {"shaded/bytebuddy/", "bytebuddy/", "launch/", "cli/"};

  private BootInstaller() {}

  /** Returns the names of the classes, which {@link #initialize} needs. */
  static List<String> install(File jar, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    List<byte[]> classFiles = new ArrayList<>();
    List<String> loadable = new ArrayList<>();
    boolean modular = !System.getProperty("java.specification.version").startsWith("1.");
    // From there the JVM loads the classes itself, but with modules not those in java.lang.
    boolean isOnBootClassPath = BootInstaller.class.getClassLoader() == null;
    Class<?> definer;
    try (ZipFile zip = new ZipFile(jar)) {
      for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
        ZipEntry entry = all.nextElement();
        String name = entry.getName();
        if (!name.endsWith(".class") || belongsElsewhere(name)) {
          continue;
        }
        if (isOnBootClassPath && (!modular || !name.startsWith("java/"))) {
          loadable.add(name.substring(0, name.length() - ".class".length()).replace('/', '.'));
        } else {
          classFiles.add(read(zip, entry));
        }
      }
      definer = new PrivateLoader().define(read(zip, zip.getEntry(DEFINER)));
    }
    if (modular) {
      exportUnsafeTo(definer, instrumentation);
    }
    Object defined =
        definer.getMethod("defineAll", List.class, Boolean.class).invoke(null, classFiles, modular);
    for (Object type : (List<?>) defined) {
      loadable.add(((Class<?>) type).getName());
    }
    return loadable;
  }

  /** An initializer that first ran on an exhausted stack would leave its class broken for good. */
  static void initialize(List<String> classNames) throws ClassNotFoundException {
    for (String name : classNames) {
      Class.forName(name, true, null);
    }
  }

  private static boolean belongsElsewhere(String entry) {
    if (entry.endsWith("$$Template.class")) {
      return true; // It is only read.
    }
    for (String folder : ELSEWHERE) {
      if (entry.startsWith(folder, "io/tracer/agent/".length())) {
        return true;
      }
    }
    return false;
  }

  /** Gives the definer a module of its own, so that nothing is exported to the application. */
  private static final class PrivateLoader extends ClassLoader {
    PrivateLoader() {
      super(null);
    }

    Class<?> define(byte[] classFile) {
      return defineClass(
          null, classFile, 0, classFile.length, Launcher.class.getProtectionDomain());
    }
  }

  private static void exportUnsafeTo(Class<?> definer, Instrumentation instrumentation) {
    ((ModularInstrumentation) instrumentation)
        .redefineModule(
            moduleOf(Object.class),
            Collections.emptySet(),
            Collections.singletonMap("jdk.internal.misc", Collections.singleton(moduleOf(definer))),
            Collections.emptyMap(),
            Collections.emptySet(),
            Collections.emptyMap());
  }

  private static Module moduleOf(Object type) {
    return ((ModularClass) type).getModule();
  }

  private static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
    byte[] bytes = new byte[(int) entry.getSize()];
    try (java.io.DataInputStream in = new java.io.DataInputStream(zip.getInputStream(entry))) {
      in.readFully(bytes);
    }
    return bytes;
  }
}
