package programs;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.TimeUnit;

/** Runs one class in unusual class loaders, and lets one of them be collected. */
public final class Loaders {
  public static class Plugin implements Runnable {
    @Override
    public void run() {
      System.out.println("plugin");
    }

    static Object optional(boolean present) {
      Object found = present ? new Absent() : "none";
      return found;
    }
  }

  /** No loader here can find this class. */
  public static final class Absent {}

  /** Delegates only java.*, as an OSGi bundle's loader does. */
  static final class Strict extends ClassLoader {
    Strict() {
      super(null);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("java.")) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = Loaders.class.getResourceAsStream("Loaders$Plugin.class")) {
        if (!name.endsWith("$Plugin")) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = new byte[in.available()];
        new DataInputStream(in).readFully(bytes);
        return defineClass(null, bytes, 0, bytes.length);
      } catch (IOException unreadable) {
        throw new ClassNotFoundException(name, unreadable);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    URL classes = Loaders.class.getProtectionDomain().getCodeSource().getLocation();
    WeakReference<ClassLoader> orphan = run(new URLClassLoader(new URL[] {classes}, null));
    WeakReference<ClassLoader> strict = run(new Strict());
    // An agent's thread may hold a class for a moment, and a busy machine can make that moment
    // long.
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while ((orphan.get() != null || strict.get() != null) && System.nanoTime() < deadline) {
      System.gc();
    }
    System.out.println("collected: " + (orphan.get() == null && strict.get() == null));
  }

  static WeakReference<ClassLoader> run(ClassLoader loader) throws Exception {
    Class<?> plugin = loader.loadClass("programs.Loaders$Plugin");
    ((Runnable) plugin.getConstructor().newInstance()).run();
    return new WeakReference<>(loader);
  }
}
