package io.tracer.e2e.breadth;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.model.Untraced;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Weaves the JDK's own classes, those that were loaded before the agent too. */
@Tag("slow")
class JdkWeavingIT {
  private static final String INEVITABLE =
      "64 KB|the JIT may replace|the agent itself runs on|hidden class";
  private static final String[] ROOTS = {"java.", "javax.", "sun.", "jdk."};

  /** What class loading and the agent run on. With probes in it, the test takes minutes more. */
  private static final String[] CORE = {
    "java.lang.AbstractStringBuilder",
    "java.lang.Character",
    "java.lang.Integer",
    "java.lang.Long",
    "java.lang.Math",
    "java.lang.String",
    "java.nio.",
    "java.util.",
    "jdk.internal.jimage.",
    "jdk.internal.misc.",
    "jdk.internal.util."
  };

  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void javaUtilIsWovenAndStillVerifies(Jdk jdk) throws Exception {
    List<String> names = ClassNames.inJdk(jdk, "java.util.");

    weave(jdk, names, "include=java.util.*," + Program.EVERY_OPTION, "include=java.util.*");
  }

  @OnEachJdk(since = 17)
  void theJdkAroundItsCoreVerifiesWithEveryOption(Jdk jdk) throws Exception {
    List<String> names =
        ClassNames.inJdk(jdk, ROOTS).stream()
            .filter(name -> Stream.of(CORE).noneMatch(name::startsWith))
            .toList();
    String scope = "include=" + patterns(ROOTS) + ",exclude=" + patterns(CORE);

    weave(jdk, names, scope + "," + Program.EVERY_OPTION);
  }

  /**
   * Byte Buddy uses reflection, which on new JDKs runs on method handles. The JVM shows an agent no
   * class that its own transformer loads, so such a class gets its probes late.
   */
  private static boolean isLoadedByWeaving(Untraced gap) {
    return gap.className().startsWith("java.lang.invoke.")
        && gap.reason().contains("out of the agent's sight");
  }

  private static String patterns(String... prefixes) {
    return String.join("*:", prefixes) + "*";
  }

  private void weave(Jdk jdk, List<String> names, String... optionSets) throws Exception {
    Linking linking = new Linking(jdk, folder, ".", names);
    long linked = names.stream().filter(linking::links).count();
    assertThat(linked).isGreaterThan(names.size() / 2);

    for (String options : optionSets) {
      Map<String, Long> gaps =
          linking.weave(options).gaps().stream()
              .filter(gap -> !isLoadedByWeaving(gap))
              .collect(groupingBy(Untraced::reason, counting()));

      System.out.printf(
          "%s, %s: %d of %d classes link; gaps: %s%n", jdk, options, linked, names.size(), gaps);
      assertThat(gaps.keySet()).allSatisfy(why -> assertThat(why).containsPattern(INEVITABLE));
    }
  }
}
