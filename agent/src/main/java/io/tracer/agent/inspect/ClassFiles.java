package io.tracer.agent.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/** Reads class files as resources. That asks a class loader, which may be the application's. */
public final class ClassFiles {
  /** Stands for the bootstrap loader, which has no object to ask. */
  private static final ClassLoader BOOTSTRAP = new ClassLoader(null) {};

  private ClassFiles() {}

  /** Returns null if there is none, as for a generated class. */
  public static byte @Nullable [] of(Class<?> type) {
    try (InputStream in = type.getResourceAsStream("/" + pathOf(type.getName()))) {
      return in == null ? null : drain(in);
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      return null;
    }
  }

  /** Does the same for a class that need not be loaded, named with dots. */
  static byte @Nullable [] of(String className, @Nullable ClassLoader loader) {
    try (InputStream in =
        (loader == null ? BOOTSTRAP : loader).getResourceAsStream(pathOf(className))) {
      return in == null ? null : drain(in);
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      return null;
    }
  }

  /** Returns a launcher's configuration file, or an empty text if there is none. */
  public static String textOnClassPath(String path) {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(path)) {
      return in == null ? "" : new String(drain(in), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static String pathOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static byte[] drain(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[4096];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      all.write(buffer, 0, count);
    }
    return all.toByteArray();
  }

  /** Takes a name with dots. */
  static boolean isInFolder(String className, @Nullable ClassLoader loader) {
    try {
      URL file = loader == null ? null : loader.getResource(className.replace('.', '/') + ".class");
      return file != null && file.getProtocol().equals("file");
    } catch (RuntimeException | LinkageError refused) {
      return false;
    }
  }
}
