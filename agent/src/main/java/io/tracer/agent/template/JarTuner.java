package io.tracer.agent.template;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;

/**
 * Rewrites the packaged jar so that the agent starts sooner. The classes that every start reads are
 * stored without compression and after their supertypes. It also adds the {@link
 * StringConstantsClass}.
 */
public final class JarTuner {

  private final Map<String, ZipEntry> entries = new LinkedHashMap<>();
  private final Map<String, byte[]> unwritten = new HashMap<>();

  private JarTuner() {}

  public static void main(String[] arguments) throws IOException {
    Path jar = Paths.get(arguments[0]);
    JarTuner tuner = new JarTuner();
    tuner.read(jar);
    tuner.addStringConstants();
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (String name : tuner.entries.keySet()) {
        tuner.write(name, out);
      }
    }
  }

  private void read(Path jar) throws IOException {
    byte[] buffer = new byte[8192];
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count; (count = in.read(buffer)) > 0; ) {
          bytes.write(buffer, 0, count);
        }
        entries.put(entry.getName(), entry);
        unwritten.put(entry.getName(), bytes.toByteArray());
      }
    }
  }

  private void addStringConstants() {
    StringConstantsClass constants = new StringConstantsClass();
    unwritten.forEach(
        (name, bytes) -> {
          if (isReadAtEveryStart(name)) {
            constants.addThoseOf(new ClassReader(bytes));
          }
        });
    ZipEntry entry = new ZipEntry(StringConstantsClass.NAME + ".class");
    entry.setTime(entries.values().iterator().next().getTime());
    entries.put(entry.getName(), entry);
    unwritten.put(entry.getName(), constants.toClassFile());
  }

  private static boolean isReadAtEveryStart(String name) {
    return name.endsWith(".class") && !name.contains("/bytebuddy/");
  }

  private void write(String name, ZipOutputStream out) throws IOException {
    byte[] bytes = unwritten.remove(name);
    if (bytes == null) {
      return;
    }
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(requireNonNull(entries.get(name)).getTime());
    if (isReadAtEveryStart(name)) {
      ClassReader type = new ClassReader(bytes);
      write(type.getSuperName() + ".class", out);
      for (String implemented : type.getInterfaces()) {
        write(implemented + ".class", out);
      }

      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      entry.setMethod(ZipEntry.STORED);
      entry.setSize(bytes.length);
      entry.setCrc(checksum.getValue());
    }
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
