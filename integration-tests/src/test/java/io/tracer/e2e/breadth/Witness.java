package io.tracer.e2e.breadth;

import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An agent to run after ours. It changes nothing, and keeps the class files that the JVM gets. */
public final class Witness implements ClassFileTransformer {
  /** Holds a count, then each class file after its length. */
  static final String FILE = "witnessed.bin";

  private static final Set<String> wanted = new HashSet<>();
  private static final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();

  public static void premain(@Nullable String options, Instrumentation jvm)
      throws IOException, UnmodifiableClassException {
    wanted.addAll(List.of(Linker.classNames()));
    jvm.addTransformer(new Witness(), true);
    List<Class<?>> loadedEarlier = new ArrayList<>();
    for (Class<?> type : jvm.getAllLoadedClasses()) {
      if (wanted.contains(type.getName()) && jvm.isModifiableClass(type)) {
        loadedEarlier.add(type);
      }
    }
    jvm.retransformClasses(loadedEarlier.toArray(new Class<?>[0]));
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (internalName != null && wanted.contains(internalName.replace('/', '.'))) {
      classFiles.put(internalName, classFile);
    }
    return null;
  }

  static void save() throws IOException {
    List<byte[]> seen = new ArrayList<>(classFiles.values());
    try (DataOutputStream out = new DataOutputStream(new FileOutputStream(FILE))) {
      out.writeInt(seen.size());
      for (byte[] classFile : seen) {
        out.writeInt(classFile.length);
        out.write(classFile);
      }
    }
  }
}
