package programs;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A system class loader that defines agents itself, with no code source and no resources. */
public final class BareLoader extends ClassLoader {
  public BareLoader(ClassLoader parent) {
    super(parent);
  }

  /** The JVM calls this with an agent's jar. The test has put it on the class path already. */
  void appendToClassPathForInstrumentation(String jar) {}

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null || !name.startsWith("io.tracer.")) {
      return loaded != null ? loaded : super.loadClass(name, resolve);
    }
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = new byte[in.available()];
      new DataInputStream(in).readFully(bytes);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException unreadable) {
      throw new ClassNotFoundException(name, unreadable);
    }
  }

  @Override
  public java.net.URL getResource(String name) {
    return null;
  }
}
