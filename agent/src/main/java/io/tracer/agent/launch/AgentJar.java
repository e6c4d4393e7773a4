package io.tracer.agent.launch;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.zip.ZipFile;

/** Finds the jar that the agent was started from. */
public final class AgentJar {
  private static final String OWN_ENTRY = "io/tracer/agent/launch/AgentJar.class";
  private static final String OPTION = "-javaagent:";

  private AgentJar() {}

  /** Asks the class loader, and the command line only if that is a custom one that will not say. */
  public static File find() throws IOException {
    CodeSource source = AgentJar.class.getProtectionDomain().getCodeSource();
    if (source != null && source.getLocation() != null) {
      File jar = fileAt(source.getLocation().toString());
      if (jar.isFile()) {
        return jar;
      }
    }
    URL entry = AgentJar.class.getResource("/".concat(OWN_ENTRY));
    if (entry != null && entry.getProtocol().equals("jar")) {
      File jar = fileAt(entry.getPath().substring(0, entry.getPath().lastIndexOf("!/")));
      if (jar.isFile()) {
        return jar;
      }
    }
    for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (argument.startsWith(OPTION)) {
        File jar = new File(argument.substring(OPTION.length()).split("=", 2)[0]);
        try (ZipFile zip = new ZipFile(jar)) {
          if (zip.getEntry(OWN_ENTRY) != null) {
            return jar.getAbsoluteFile();
          }
        }
      }
    }
    throw new IOException("the class loader does not say where the agent's jar is");
  }

  private static File fileAt(String url) {
    try {
      return new File(new URI(url));
    } catch (URISyntaxException | IllegalArgumentException notEncoded) {
      return new File(url.substring(url.indexOf(':') + 1));
    }
  }
}
