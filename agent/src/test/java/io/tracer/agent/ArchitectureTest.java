package io.tracer.agent;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tracer.agent.library.Libraries;
import io.tracer.agent.library.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the flow that docs/architecture.md draws. */
class ArchitectureTest {
  private static final String ROOT = "io.tracer.agent.";
  private static final String ANY_LIBRARY = "library.*";
  private static final String FOLLOWER = "follow.pending hook record record.buffer";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location ->
                  !location.contains("Template.class") || location.contains("AdviceTemplate"))
          .importPackages("io.tracer.agent");

  /** The packages that each may use, besides {@code boot}. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("boot", ""),
          entry("launch", ""),
          entry("options", ""),
          entry("catalog", ""),
          entry("inspect", ""),
          entry("mask", ""),
          entry("hook", "inspect"),
          entry("scope", "hook inspect options"),
          entry("record.buffer", ""),
          entry("record.identity", "catalog record.buffer"),
          entry("record", "catalog mask record.buffer record.identity"),
          entry("follow.pending", "record record.buffer record.identity"),
          entry("follow.item", FOLLOWER),
          entry("follow.executor", FOLLOWER + " follow.item"),
          entry("follow.pool", FOLLOWER + " follow.executor follow.item follow.thread"),
          entry("follow.fork", FOLLOWER + " follow.executor follow.item"),
          entry("follow.queue", FOLLOWER + " follow.executor follow.item follow.pool"),
          entry("follow.subscriber", FOLLOWER),
          entry("follow.stream", FOLLOWER + " follow.subscriber"),
          entry("follow.coroutine", FOLLOWER + " follow.item follow.stream"),
          entry("follow.callback", FOLLOWER + " catalog record.identity"),
          entry("follow.request", FOLLOWER + " mask"),
          entry("follow.thread", FOLLOWER),
          entry(
              "follow",
              FOLLOWER
                  + " follow.callback follow.coroutine follow.executor follow.fork follow.item follow.pool follow.queue follow.request follow.stream follow.subscriber follow.thread"),
          entry("step", "catalog mask options record record.buffer"),
          entry("telemetry", "record"),
          entry(
              ANY_LIBRARY,
              "library hook inspect follow.fork follow.pool follow.subscriber follow.thread"),
          entry("library", "hook inspect " + ANY_LIBRARY),
          entry("advice", "hook inspect"),
          entry("template", "advice record"),
          entry("weave.site", "catalog hook inspect record scope"),
          entry("weave", "advice catalog hook inspect options record scope weave.site"),
          entry("bytebuddy", "inspect weave"),
          entry("write.file", "options"),
          entry("write.segment", "catalog record record.buffer record.identity write.file"),
          entry("write.merge", "catalog record record.buffer record.identity write.segment"),
          entry(
              "write",
              "catalog options record record.buffer record.identity write.file write.merge write.segment"),
          entry(
              "session",
              "advice follow hook inspect library options record record.buffer record.identity scope step telemetry weave write write.file"),
          entry("cli", "launch options session write.file"));

  @Test
  void eachPackageUsesOnlyTheStagesBeforeIt() {
    List<String> violations = new ArrayList<>();
    for (JavaClass origin : CLASSES) {
      assertThat(MAY_USE).containsKey(stageOf(origin));
      List<String> allowed = List.of((MAY_USE.get(stageOf(origin)) + " boot").split(" "));
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(ROOT)
            && !target.getPackage().equals(origin.getPackage())
            && !allowed.contains(stageOf(target))) {
          violations.add(dependency.getDescription());
        }
      }
    }
    assertThat(CLASSES.size()).isGreaterThan(100);
    assertThat(violations).isEmpty();
  }

  @Test
  void eachLibraryIsInTheListAndHasATest() {
    List<JavaClass> libraries =
        CLASSES.stream()
            .filter(type -> type.isAssignableTo(Library.class) && !type.isInterface())
            .toList();
    assertThat(libraries)
        .isNotEmpty()
        .allSatisfy(
            library -> {
              assertThat(library.getConstructorCallsToSelf())
                  .anyMatch(call -> call.getOriginOwner().isEquivalentTo(Libraries.class));
              assertThat(Class.forName(library.getName() + "Test")).isNotNull();
            });
  }

  /** What advice throws would reach the application. */
  @Test
  void eachLibrarysAdviceSuppressesWhatItThrows() {
    List<JavaAnnotation<JavaMethod>> advice =
        CLASSES.stream()
            .filter(type -> stageOf(type).equals(ANY_LIBRARY))
            .flatMap(type -> type.getMethods().stream())
            .flatMap(method -> method.getAnnotations().stream())
            .filter(annotation -> annotation.getRawType().getName().contains("Advice$OnMethod"))
            .toList();
    assertThat(advice)
        .isNotEmpty()
        .allMatch(each -> each.hasExplicitlyDeclaredProperty("suppress"));
  }

  private static String stageOf(JavaClass type) {
    return type.getPackageName()
        .substring(ROOT.length())
        .replaceFirst("^library\\..*", ANY_LIBRARY);
  }
}
