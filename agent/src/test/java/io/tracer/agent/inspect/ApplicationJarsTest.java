package io.tracer.agent.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplicationJarsTest {
  private final Conventions conventions = Libraries.conventions();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "com.acme.web.Main, com.acme.billing.Bill, , true",
    "com.acme.web.Main, com.acme.shaded.Json, , false",
    "com.acme.web.Main, com.other.Json, , false",
    "io.github.ann.web.Main, io.github.ann.billing.Bill, , true",
    "io.github.ann.web.Main, io.github.bob.Json, , false",
    "uk.co.acme.web.Main, uk.co.other.Json, , false",
    "web.Main, billing.Bill, , true",
    "web.Main, okio.Buffer, kotlin/Unit.class, false",
    "shop.web.Main, shop.billing.Bill, kotlin/Unit.class, true"
  })
  void aSiblingPackageIsOwnUnlessItMayBeABundledLibrary(
      String main, String other, String alsoInJar, boolean isOwn) throws IOException {
    Path jar = jar("app.jar", entry(main), entry(other), alsoInJar == null ? "README" : alsoInJar);

    assertThat(jarsOf(main).isSibling(other, jar.toString())).isEqualTo(isOwn);
  }

  @Test
  void anotherJarOfTheSameOwnerAndABrokenOneAreNotOwn() throws IOException {
    ApplicationJars jars = jarsOf("com.acme.web.Main");
    Path library = jar("library.jar", entry("com.acme.json.Parser"));
    Path broken = Files.write(folder.resolve("broken.jar"), new byte[] {1});

    assertThat(jars.isSibling("com.acme.json.Parser", library.toString())).isFalse();
    assertThat(jars.isSibling("com.acme.json.Parser", broken.toString())).isFalse();
  }

  @Test
  void behindALauncherOwnCodeIsFoundInItsFolderOrByTheJarsMavenGroup() throws IOException {
    jar("app/shop.jar", entry("com.acme.web.Orders"), entry("com.acme.steps.Steps"));
    Path bundle =
        jar(
            "shop-1.jar",
            "META-INF/maven/io.ktor/ktor/pom.properties",
            "META-INF/maven/org.shop/shop/pom.properties");

    assertThat(
            ApplicationJars.ownCode(
                    "io.quarkus.bootstrap.runner.QuarkusEntryPoint",
                    folder.resolve("quarkus-run.jar").toFile(),
                    conventions)
                .packages())
        .isEqualTo("com.acme.*");
    assertThat(
            ApplicationJars.ownCode("io.ktor.server.netty.EngineMain", bundle.toFile(), conventions)
                .packages())
        .isEqualTo("org.shop.*");
  }

  private ApplicationJars jarsOf(String main) {
    return new ApplicationJars(main, ApplicationJars.ownCode(main, null, conventions));
  }

  private static String entry(String className) {
    return className.replace('.', '/') + ".class";
  }

  private Path jar(String name, String... entries) throws IOException {
    Path jar = folder.resolve(name);
    Files.createDirectories(jar.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
      }
    }
    return jar;
  }
}
