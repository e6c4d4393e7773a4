package io.tracer.agent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.tracer.agent.launch.AgentJar;
import io.tracer.agent.session.Request;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.bytebuddy.agent.ByteBuddyAgent.AttachmentProvider;

/** The JDK's attach API, which Byte Buddy finds in its module or, on Java 8, in tools.jar. */
final class Jvms {
  private static final int SIGQUIT = 3;

  private final Class<?> api;
  private final File agentJar;

  Jvms() throws IOException {
    this(findApi(), AgentJar.find());
  }

  /** Takes the class {@code VirtualMachine}. */
  Jvms(Class<?> api, File agentJar) {
    this.api = api;
    this.agentJar = agentJar;
  }

  private static Class<?> findApi() throws IOException {
    AttachmentProvider.Accessor accessor =
        new AttachmentProvider.Compound(
                AttachmentProvider.ForModularizedVm.INSTANCE,
                AttachmentProvider.ForJ9Vm.INSTANCE,
                AttachmentProvider.ForStandardToolsJarVm.JVM_ROOT,
                AttachmentProvider.ForStandardToolsJarVm.JDK_ROOT)
            .attempt();
    if (!accessor.isAvailable()) {
      throw new IOException("this Java has no attach API; run the command with a full JDK");
    }
    return accessor.getVirtualMachineType();
  }

  /** Returns the other JVMs' command lines by process id. */
  Map<String, String> list() throws IOException {
    String self = ManagementFactory.getRuntimeMXBean().getName().replaceFirst("@.*", "");
    Map<String, String> jvms =
        new TreeMap<>(
            Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
    try {
      Class<?> descriptor = Class.forName(api.getName() + "Descriptor", true, api.getClassLoader());
      for (Object jvm : (List<?>) api.getMethod("list").invoke(null)) {
        jvms.put(
            (String) descriptor.getMethod("id").invoke(jvm),
            (String) descriptor.getMethod("displayName").invoke(jvm));
      }
    } catch (ReflectiveOperationException failure) {
      throw failed("cannot list the JVMs", failure);
    }
    jvms.remove(self);
    return jvms;
  }

  Request.Reply send(String pid, Request request) throws IOException {
    if (!canBeAsked(pid)) {
      throw new IOException(
          "process "
              + pid
              + " is not a JVM that accepts attaching; 'java -jar tracer.jar list' shows those");
    }
    Path file = Files.createTempFile("tracer-attach", ".txt");
    try {
      request.write(file.toFile());
      handToOwnerOf(pid, file);
      Object jvm = api.getMethod("attach", String.class).invoke(null, pid);
      try {
        api.getMethod("loadAgent", String.class, String.class)
            .invoke(jvm, agentJar.getPath(), Request.PREFIX + file.toAbsolutePath());
      } catch (InvocationTargetException failure) {
        // Java 8 and later releases each take the other's word for success to be an error.
        if (Request.Reply.read(file.toFile()) == null) {
          throw failure;
        }
      } finally {
        api.getMethod("detach").invoke(jvm);
      }
      Request.Reply reply = Request.Reply.read(file.toFile());
      if (reply == null) {
        throw new IOException(
            "JVM " + pid + " did not answer; it must be able to read " + file.getParent());
      }
      return reply;
    } catch (ReflectiveOperationException failure) {
      throw failed("cannot attach to JVM " + pid, failure);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /**
   * Attaching sends SIGQUIT, which ends a process that is no JVM, or one that is not ready for it.
   */
  private boolean canBeAsked(String pid) throws IOException {
    Path process = Paths.get("/proc", pid);
    if (!Files.isReadable(process.resolve("maps"))) {
      return list().containsKey(pid);
    }
    boolean catchesSignal = false;
    boolean isProcess = false;
    for (String line : Files.readAllLines(process.resolve("status"), ISO_8859_1)) {
      if (line.startsWith("SigCgt:")) {
        catchesSignal =
            (Character.digit(line.charAt(line.length() - 1), 16) & (1 << (SIGQUIT - 1))) != 0;
      }
      isProcess |= line.matches("Tgid:\\s*" + pid);
    }
    boolean listensAlready = Files.exists(process.resolve("root/tmp/.java_pid" + pid));
    return isProcess
        && (catchesSignal || listensAlready)
        && new String(Files.readAllBytes(process.resolve("maps")), ISO_8859_1).contains("/libjvm.");
  }

  /** Root may attach to another user's JVM, which must then be able to use the file. */
  private static void handToOwnerOf(String pid, Path file) {
    try {
      Files.setOwner(file, Files.getOwner(Paths.get("/proc", pid)));
    } catch (IOException | UnsupportedOperationException notPossible) {
      // Then the JVM is this user's own, or attaching fails and says so.
    }
  }

  private static IOException failed(String what, Exception failure) {
    Throwable cause =
        failure instanceof InvocationTargetException ? requireNonNull(failure.getCause()) : failure;
    return new IOException(
        what + ": " + (cause.getMessage() == null ? cause : cause.getMessage()), cause);
  }
}
