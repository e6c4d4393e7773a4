package io.tracer.converter;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the flow that docs/architecture.md draws. */
class ArchitectureTest {
  private static final String ROOT = "io.tracer.converter";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** The packages that each may use, besides {@code log}. The public API's is "". */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("log", ""),
          entry("text", ""),
          entry("json", ""),
          entry("gzip", ""),
          entry("spool", ""),
          entry("read", ""),
          entry("select", ""),
          entry("place", "select"),
          entry("findings", "select place calls"),
          entry("link", "spool"),
          entry("store", "read select place spool findings link"),
          entry("calls", ""),
          entry("behaviour", "calls"),
          entry("attributes", "calls spool"),
          entry("xes", "attributes text gzip"),
          entry("csv", "attributes text json"),
          entry("parquet", "attributes text json"),
          entry("perfetto", "calls text json"),
          entry("diff", "calls json"),
          entry("html", "calls behaviour diff text json"),
          entry("summary", "read place calls behaviour findings text json"),
          entry("ocel", "attributes text json"),
          entry("flow", "calls behaviour diff"),
          entry("diagram", "calls flow diff"),
          entry("output", "attributes xes csv parquet perfetto ocel html diagram"),
          entry("options", "read select attributes"),
          entry(
              "cli",
              "options read select link store attributes output summary diff html diagram text json spool"),
          entry("", "options read select store attributes xes"));

  @Test
  void eachPackageUsesOnlyTheStagesBeforeIt() {
    List<String> violations = new ArrayList<>();
    for (JavaClass origin : CLASSES) {
      String from = stageOf(origin);
      assertThat(MAY_USE).containsKey(from);
      List<String> allowed = List.of((MAY_USE.get(from) + " log " + from).trim().split(" "));
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(ROOT)
            && !stageOf(target).equals(from)
            && !allowed.contains(stageOf(target))) {
          violations.add(dependency.getDescription());
        }
      }
    }
    assertThat(CLASSES.size()).isGreaterThan(50);
    assertThat(violations).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching(ROOT + ".(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void librariesStayWhereTheyBelong() {
    onlyUsedIn("org.deckfour..", ROOT, ROOT + ".xes");
    onlyUsedIn("org.apache.parquet..", ROOT + ".parquet");
    onlyUsedIn("picocli..", ROOT + ".cli", ROOT + ".options");
  }

  private static void onlyUsedIn(String library, String... packages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  private static String stageOf(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).replaceFirst("^\\.([^.]*).*", "$1");
  }
}
