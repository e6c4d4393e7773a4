package io.tracer.agent.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

    assertThat(isOwn(main, jar, other, jar)).isEqualTo(isOwn);
  }

  @Test
  void anotherJarOfTheSameOwnerAndABrokenOneAreNotOwn() throws IOException {
    Path app = jar("app-1.0.jar", entry("com.acme.web.Main"));
    Path library = jar("library-2.3.jar", entry("com.acme.json.Parser"));
    Path broken = Files.write(folder.resolve("broken.jar"), new byte[] {1});

    assertThat(isOwn("com.acme.web.Main", app, "com.acme.json.Parser", library)).isFalse();
    assertThat(isOwn("com.acme.web.Main", app, "com.acme.json.Parser", broken)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "com.acme.web.Main, web-1.2.jar, com.acme.core.Bill, core-1.2.jar, true",
    "com.acme.web.Main, web.jar, com.acme.core.Bill, core.jar, true",
    "com.acme.web.Main, web-1.2.jar, com.other.Json, json-1.2.jar, false",
    "shop.Main, shop_2.13-3.8.0.jar, org.acme.Client, shop-clients-3.8.0.jar, true",
    "org.springframework.samples.App, app-4.0.jar, org.springframework.core.Bean, spring-4.0.jar, false"
  })
  void aJarOfTheSameBuildIsOwn(
      String main, String mainJar, String other, String otherJar, boolean isOwn)
      throws IOException {
    assertThat(isOwn(main, jar(mainJar, entry(main)), other, jar(otherJar, entry(other))))
        .isEqualTo(isOwn);
  }

  @Test
  void aWarsOwnJarsHaveItsGroupAndVersion() throws IOException {
    Path project = Files.createDirectories(folder.resolve("shop/META-INF/maven/com.acme/shop-war"));
    Files.write(
        project.resolve("pom.properties"), Arrays.asList("groupId=com.acme", "version=1.2"));
    String main = "org.apache.catalina.startup.Bootstrap";
    Path server = jar("bootstrap.jar", entry(main));

    assertThat(isOwn(main, server, "com.acme.Bill", jar("shop/WEB-INF/lib/core-1.2.jar"))).isTrue();
    assertThat(isOwn(main, server, "com.acme.Json", jar("shop/WEB-INF/lib/json-7.0.jar")))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "shop.com.fasterxml.jackson.Mapper, README, false",
    "shop.repackaged.Json, README, false",
    "shop.google.common.base.Joiner, shop/google/common/collect/ImmutableList.class, false",
    "shop.io.tiny.Json, META-INF/maven/io.tiny/json/pom.properties, false",
    "shop.io.tiny.Json, README, true",
    "shop.io.netty.OrderCodec, README, true",
    "shop.org.model.Department, README, true",
    "shop.common.Money, README, true",
    "shop.shader.Program, README, true"
  })
  void aRelocatedLibraryIsNeverOwn(String name, String alsoInJar, boolean isOwn)
      throws IOException {
    Path jar = jar("app.jar", entry("shop.Main"), entry(name), alsoInJar);

    assertThat(isOwn("shop.Main", jar, name, jar)).isEqualTo(isOwn);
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
            ApplicationJars.of(
                    "io.quarkus.bootstrap.runner.QuarkusEntryPoint",
                    folder.resolve("quarkus-run.jar").toFile(),
                    "",
                    conventions)
                .ownCode()
                .packages())
        .isEqualTo("com.acme.*");
    assertThat(
            ApplicationJars.of("io.ktor.server.netty.EngineMain", bundle.toFile(), "", conventions)
                .ownCode()
                .packages())
        .isEqualTo("org.shop.*");
  }

  private boolean isOwn(String main, Path mainJar, String name, Path jar) {
    ApplicationJars jars = ApplicationJars.of(main, null, mainJar.toString(), conventions);
    return jars.ownCode()
        .contains(name, jars.originOf(name, jar.getFileName().toString(), jar.toString()));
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
