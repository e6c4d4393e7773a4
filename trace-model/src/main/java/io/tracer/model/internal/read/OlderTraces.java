package io.tracer.model.internal.read;

import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.input.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the agents up to 0.2.0 did not record: roles, own packages, the kinds of gaps, and
 * whether there are values. It is the only class outside the agent that knows a library. The rules
 * are those releases', and must stay as they are, so that a stored trace keeps giving the same log.
 */
final class OlderTraces {
  private static final List<String> SERVLET_DESCRIPTORS =
      Arrays.asList(
          "(Ljavax/servlet/ServletRequest;Ljavax/servlet/ServletResponse;)V",
          "(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V");
  private static final String EXCHANGE_LAST = "Lcom/sun/net/httpserver/HttpExchange;)V";
  private static final Pattern MAPPING =
      Pattern.compile(
          "org\\.springframework\\.web\\.bind\\.annotation\\..*Mapping"
              + "|(javax|jakarta)\\.ws\\.rs\\.(GET|POST|PUT|DELETE|PATCH|HEAD|OPTIONS)");
  private static final String TESTNG_TEST = "org.testng.annotations.Test";
  private static final Pattern TESTNG_FIXTURE =
      Pattern.compile("org\\.testng\\.annotations\\.(Before|After).*");
  private static final List<String> TEST_ANNOTATIONS =
      Arrays.asList(
          "org.junit.Test",
          "org.junit.experimental.theories.Theory",
          "org.junit.jupiter.api.Test",
          "org.junit.jupiter.api.RepeatedTest",
          "org.junit.jupiter.api.TestFactory",
          "org.junit.jupiter.api.TestTemplate",
          "org.junit.jupiter.params.ParameterizedTest",
          TESTNG_TEST);
  private static final List<String> LAUNCHERS =
      Arrays.asList(
          "com.intellij.",
          "groovy.ui.",
          "io.quarkus.bootstrap.",
          "jdk.",
          "junit.",
          "org.apache.catalina.startup.",
          "org.apache.maven.surefire.",
          "org.codehaus.groovy.tools.",
          "org.codehaus.plexus.classworlds.",
          "org.eclipse.jdt.internal.junit.",
          "org.eclipse.jetty.start.",
          "org.jboss.modules.",
          "org.junit.",
          "org.springframework.boot.loader.",
          "org.testng.",
          "com.sun.tools.javac.launcher.",
          "worker.org.gradle.");

  private static final String COUNT = "(?<count>\\d{1,3}(?:,\\d{3}){0,4}) (?:call|event)s?";
  private static final Map<GapKind, Pattern> COUNTING_SENTENCES = new EnumMap<>(GapKind.class);

  static {
    counts(GapKind.LOST, COUNT + " lost or incomplete: no stack or heap was left(?<subject>)");
    counts(GapKind.FAULT, COUNT + " lost to a fault in the tracer: (?<subject>.*)");
    counts(GapKind.MUTED_CALLS, "muted methods had " + COUNT + " more(?<subject>)");
    counts(GapKind.SAMPLED_OUT, "sample=(?<subject>\\d+) left out " + COUNT + " of the trigger");
  }

  private OlderTraces() {}

  static List<Role> rolesOf(RecordedMethod method) {
    Role.Basis request = requestBasis(method);
    Role.Basis test = testBasis(method);
    List<Role> roles = new ArrayList<>();
    if (request != null) {
      roles.add(new Role(Role.REQUEST, request));
    }
    if (test != null) {
      roles.add(new Role(Role.TEST, test));
    }
    return roles;
  }

  static @Nullable String methodsWith(String role) {
    if (role.equals(Role.REQUEST)) {
      return "a servlet's service method, a JDK HttpHandler, and methods with a Spring or JAX-RS mapping";
    }
    return role.equals(Role.TEST)
        ? "methods with the test annotations of JUnit 4, JUnit 5 and TestNG"
        : null;
  }

  static OwnCode ownCode(@Nullable String mainClass) {
    return OwnCode.around(mainClass, LAUNCHERS);
  }

  /** With {@code values=true} each return has a value, so the first few returns tell. */
  static boolean hasValues(@Nullable LineReader details) throws IOException {
    for (int returns = 0; details != null && returns < 100 && details.next(); ) {
      if (details.type() == LineType.AV || details.type() == LineType.RV) {
        return true;
      }
      returns += details.type() == LineType.RL ? 1 : 0;
    }
    return false;
  }

  static Gap gap(String className, String method, String reason) {
    if (!className.isEmpty()) {
      GapKind kind = reason.startsWith("muted") ? GapKind.MUTED : GapKind.OTHER;
      return new Gap(kind, "", 0, className, method, reason);
    }
    for (Map.Entry<GapKind, Pattern> each : COUNTING_SENTENCES.entrySet()) {
      Matcher sentence = each.getValue().matcher(reason);
      if (sentence.matches()) {
        long count = Long.parseLong(sentence.group("count").replace(",", ""));
        return new Gap(each.getKey(), sentence.group("subject"), count, "", method, reason);
      }
    }
    return new Gap(GapKind.OTHER, "", 0, "", method, reason);
  }

  private static Role.@Nullable Basis requestBasis(RecordedMethod method) {
    if (method.facts.annotations.stream().anyMatch(name -> MAPPING.matcher(name).matches())) {
      return Role.Basis.MAPPING;
    }
    String descriptor = String.valueOf(method.descriptor());
    String name = method.name();
    boolean isEntry =
        descriptor.endsWith(EXCHANGE_LAST)
            ? name.contains("lambda")
                || (descriptor.equals("(" + EXCHANGE_LAST) && !name.equals("<init>"))
            : name.equals("service") && SERVLET_DESCRIPTORS.contains(descriptor);
    return !isEntry ? null : name.equals("service") ? Role.Basis.ENTRY : Role.Basis.SHAPE;
  }

  private static Role.@Nullable Basis testBasis(RecordedMethod method) {
    MethodFacts facts = method.facts;
    if (!Collections.disjoint(facts.annotations, TEST_ANNOTATIONS)) {
      return Role.Basis.ENTRY;
    }
    boolean throughItsClass =
        facts.owner.annotations.contains(TESTNG_TEST)
            && !facts.has(MethodTrait.GENERATED)
            && String.valueOf(method.descriptor()).endsWith(")V")
            && !method.name().startsWith("<")
            && !method.name().contains("lambda$")
            && facts.annotations.stream().noneMatch(name -> TESTNG_FIXTURE.matcher(name).matches());
    return throughItsClass ? Role.Basis.SHAPE : null;
  }

  private static void counts(GapKind kind, String sentence) {
    COUNTING_SENTENCES.put(kind, Pattern.compile(sentence, Pattern.DOTALL));
  }
}
