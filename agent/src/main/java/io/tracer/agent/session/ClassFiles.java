package io.tracer.agent.session;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads the class file of a loaded class. That asks its loader, so no transformer may do it. */
final class ClassFiles {
  private ClassFiles() {}

  /** Returns null if there is none, as for a generated class. */
  static byte @Nullable [] of(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (in == null) {
        return null;
      }
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] buffer = new byte[4096];
      for (int count; (count = in.read(buffer)) >= 0; ) {
        all.write(buffer, 0, count);
      }
      return all.toByteArray();
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      return null;
    }
  }
}
