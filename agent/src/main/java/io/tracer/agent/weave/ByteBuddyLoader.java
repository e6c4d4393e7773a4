package io.tracer.agent.weave;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.inspect.ClassOutline;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.security.ProtectionDomain;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;

/**
 * Loads Byte Buddy from the agent's jar, class by class. Only a small part of it is ever needed, so
 * defining all of it up front, like the rest of the agent, would take several times as long.
 */
public final class ByteBuddyLoader extends ClassLoader
    implements Function<String, byte @Nullable []> {
  private static final String REWRITER = "io.tracer.agent.bytebuddy.ByteBuddyRewriter";

  static {
    registerAsParallelCapable();
  }

  private final ZipFile jar;

  /** That of the bootstrap loader's classes. JaCoCo also leaves classes without a source alone. */
  private final ProtectionDomain domain = Object.class.getProtectionDomain();

  public final ClassRewriter rewriter;

  /** The jar stays open for as long as the JVM runs. */
  public ByteBuddyLoader(File jar) throws IOException, ReflectiveOperationException {
    super(null);
    this.jar = new ZipFile(jar);
    this.rewriter = (ClassRewriter) loadClass(REWRITER).getConstructor().newInstance();
    // A first rewrite loads the rest, which would otherwise happen inside the transformer.
    byte[] unused =
        rewriter.rewrite(
            new ClassOutline(requireNonNull(apply(ClassRewriter.class.getName()))),
            new ClassRewriter.Visitors() {
              @Override
              public ClassVisitor before(ClassVisitor writer) {
                return writer;
              }
            });
  }

  /** Tells whether this is one, or a loader that Byte Buddy made for a class that it generated. */
  static boolean isOrBelongsTo(@Nullable ClassLoader loader) {
    return loader != null && loader.getClass().getName().startsWith("io.tracer.agent.");
  }

  /** Returns the class file of one of the agent's classes, or null. */
  @Override
  public byte @Nullable [] apply(String className) {
    ZipEntry entry = jar.getEntry(className.replace('.', '/').concat(".class"));
    if (entry == null) {
      return null;
    }
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      in.readFully(bytes);
    } catch (IOException unreadable) {
      throw new IllegalStateException("cannot read " + jar.getName(), unreadable);
    }
    return bytes;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = apply(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length, domain);
  }
}
