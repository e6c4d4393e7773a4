package io.tracer.agent.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.Libraries;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.OwnCode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassOriginsTest {
  @ParameterizedTest
  @CsvSource({
    "file:/my%20app/c++/classes/, FOLDER, /my app/c++/classes",
    "file:/100%/classes/, FOLDER, /100%/classes",
    "file:/app/Hello.java, FOLDER, /app/Hello.java",
    "file:/lib/h2.jar, JAR, h2.jar",
    "file:/lib/renamed, JAR, renamed",
    "jar:file:/lib/h2.jar!/, JAR, h2.jar",
    "jar:nested:/app.jar/!BOOT-INF/classes/!/, APPLICATION, BOOT-INF/classes",
    "jar:file:/app.jar!/BOOT-INF/classes!/, APPLICATION, BOOT-INF/classes",
    "jar:nested:/app.jar/!BOOT-INF/lib/h2.jar!/, JAR, h2.jar",
    "file:/webapps/shop/WEB-INF/classes/, APPLICATION, WEB-INF/classes",
    "file:/webapps/shop/WEB-INF/classes/shop/Cart.class, APPLICATION, WEB-INF/classes",
    "war:file:/shop.war*/WEB-INF/classes/, APPLICATION, WEB-INF/classes",
    "vfs:/content/shop.war/WEB-INF/lib/h2.jar, JAR, h2.jar",
    "file:/shop/WEB-INF/classes/lib/h2.jar, JAR, h2.jar",
    "jrt:/com.acme, JAR, com.acme",
    "bundle://7/, UNKNOWN, 7"
  })
  void aCodeSourceSaysWhereAClassCameFrom(String url, ClassOrigin origin, String location) {
    String[] parts = url.split(":", 2);

    ClassFacts facts =
        new ClassOrigins(
                new JdkClasses(),
                List.of(),
                Libraries.conventions(),
                new ApplicationJars("", OwnCode.WITHOUT_PACKAGES))
            .at(parts[0], parts[1]);

    assertThat(facts.origin).isEqualTo(origin);
    assertThat(facts.location).isEqualTo(location);
  }

  @Test
  void aProxyIsGeneratedEvenWithTheCodeSourceOfAFolder() {
    ClassOrigins origins =
        new ClassOrigins(
            new JdkClasses(),
            List.of(),
            Libraries.conventions(),
            new ApplicationJars("", OwnCode.WITHOUT_PACKAGES));
    Class<?> own = getClass();

    assertThat(origins.of("a.Cart", own.getClassLoader(), own.getProtectionDomain(), null).origin)
        .isEqualTo(ClassOrigin.FOLDER);
    assertThat(
            origins.of(
                    "a.Cart$$SpringCGLIB$$0", own.getClassLoader(), own.getProtectionDomain(), null)
                .origin)
        .isEqualTo(ClassOrigin.GENERATED);
    assertThat(origins.of("java.util.List", null, null, null).location).isEqualTo("java.base");
  }
}
