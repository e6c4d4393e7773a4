package io.tracer.agent.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.Libraries;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainClassTest {
  @TempDir Path folder;

  private static String mainOf(String command, String classPath, String... more) {
    Properties system = new Properties();
    system.put("sun.java.command", command);
    system.put("java.class.path", classPath);
    for (int i = 0; i < more.length; i += 2) {
      system.put(more[i], more[i + 1]);
    }
    return MainClass.of(system, Libraries.conventions());
  }

  private String jar(String mainClass) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", mainClass);
    manifest.getMainAttributes().putValue("Start-Class", "com.acme.Web");
    Path jar = folder.resolve("my app.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar.toString();
  }

  @Test
  void theCommandNamesAClassOrAModule() {
    assertThat(mainOf("a.Main x", "lib.jar")).isEqualTo("a.Main");
    assertThat(mainOf("a/Main", "")).isEqualTo("a.Main");
    assertThat(mainOf("app/a.Main x", "", "jdk.module.main", "app")).isEqualTo("a.Main");
    assertThat(mainOf("", "")).isEmpty();
  }

  @Test
  void aJarNamesItEvenWhenJava8AddsTheAgentToTheClassPath() throws IOException {
    String jar = jar("a.Main");

    assertThat(mainOf(jar + " x", jar)).isEqualTo("a.Main");
    assertThat(mainOf(jar, jar + File.pathSeparator + "tracer.jar")).isEqualTo("a.Main");
  }

  @Test
  void launchersAreLookedThrough() throws IOException {
    String launcher = "org.springframework.boot.loader.launch.JarLauncher";
    String jar = jar(launcher);
    Path conf = Files.writeString(folder.resolve("m2.conf"), "main is a.Cli from plexus.core\n");

    assertThat(mainOf(jar, jar)).isEqualTo("com.acme.Web");
    assertThat(mainOf(launcher, jar)).isEqualTo("com.acme.Web");
    assertThat(
            mainOf(
                "org.codehaus.plexus.classworlds.launcher.Launcher",
                "",
                "classworlds.conf",
                conf.toString()))
        .isEqualTo("a.Cli");
  }
}
