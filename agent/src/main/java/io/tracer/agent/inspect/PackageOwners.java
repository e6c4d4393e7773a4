package io.tracer.agent.inspect;

import java.util.Arrays;
import java.util.List;

/** Tells from a class's name whose code it is. Names have dots. */
public final class PackageOwners {
  /**
   * A package that begins with one of these, or with two letters, is a domain name turned round.
   */
  private static final List<String> DOMAINS =
      Arrays.asList("com", "org", "net", "edu", "gov", "dev", "info", "biz");

  /** Many projects share each of these. */
  static final List<String> SHARED =
      Arrays.asList(
          "com.github.",
          "io.github.",
          "com.google.",
          "com.sun.",
          "org.apache.",
          "org.eclipse.",
          "org.codehaus.",
          "net.sf.",
          "net.sourceforge.");

  /** Packages that are in many programs, and are seldom the program. */
  static final List<String> COMMON_LIBRARIES =
      Arrays.asList(
          ("ch.qos. com.fasterxml. com.google.common. com.google.gson. com.google.inject."
                  + " com.google.protobuf. com.mysql. com.sun. com.zaxxer. groovy. io.grpc."
                  + " io.micrometer. io.micronaut. io.netty. io.quarkus. io.reactivex. io.smallrye."
                  + " io.undertow. io.vertx. jakarta. javax. junit. kotlin. kotlinx. net.bytebuddy."
                  + " okhttp3. okio. org.apache.catalina. org.apache.commons. org.apache.coyote."
                  + " org.apache.hc. org.apache.http. org.apache.jasper. org.apache.juli."
                  + " org.apache.kafka. org.apache.logging. org.apache.maven.surefire."
                  + " org.apache.naming. org.apache.tomcat. org.assertj. org.bouncycastle."
                  + " org.codehaus.groovy. org.eclipse.jetty. org.glassfish. org.gradle. org.h2."
                  + " org.hibernate. org.jboss. org.junit. org.mariadb. org.mockito. org.objectweb."
                  + " org.postgresql. org.slf4j. org.springframework. org.testng. org.yaml."
                  + " picocli. reactor. scala. tools.jackson.")
              .split(" "));

  private PackageOwners() {}

  /**
   * Returns {@code com.acme.} for {@code com.acme.web.Main}, and {@code shop.} for {@code
   * shop.web.Main}. A class with too short a package is its own owner.
   */
  public static String of(String className) {
    int words = hasDomain(className) ? 2 : 1;
    words += Prefixes.startsWithAny(className, SHARED) ? 1 : 0;
    words +=
        className.indexOf('.') == 2
                && (className.startsWith("co.", 3)
                    || className.startsWith("ac.", 3)
                    || (hasDomain(className.substring(3)) && className.indexOf('.', 3) > 5))
            ? 1
            : 0;
    int end = 0;
    for (; words > 0 && className.indexOf('.', end) >= 0; words--) {
      end = className.indexOf('.', end) + 1;
    }
    return words == 0 ? className.substring(0, end) : className;
  }

  public static boolean isCommonLibrary(String className) {
    return Prefixes.startsWithAny(className, COMMON_LIBRARIES);
  }

  static boolean hasDomain(String name) {
    int dot = name.indexOf('.');
    return dot == 2 || (dot > 0 && DOMAINS.contains(name.substring(0, dot)));
  }
}
