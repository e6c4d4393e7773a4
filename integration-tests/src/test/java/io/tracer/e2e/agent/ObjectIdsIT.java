package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.Churning;
import programs.Identities;

/** The option {@code objects=ids}, and the memory that following objects takes without it. */
class ObjectIdsIT {
  @TempDir Path folder;

  @OnEachJdk
  void idsAreThoseOfTheDefaultAndNothingIsFreed(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Identities.class);
    Trace followed = program.trace("");
    List<String> expected = objectsIn(followed);
    if (jdk.version() >= 17) { // Older JVMs tell of freed objects a moment after the collection.
      assertThat(followed.events(EventType.OBJECT_FREE)).hasSizeGreaterThan(900);
    }

    Trace trace = program.traceUnharmed("objects=ids");

    assertThat(objectsIn(trace)).isEqualTo(expected);
    List<Long> touched =
        trace.calls("touch").stream().map(event -> event.call().objectId()).toList();
    assertThat(touched.subList(0, 6))
        .doesNotHaveDuplicates()
        .doesNotContain(0L)
        .isEqualTo(touched.subList(6, 12));
    assertThat(trace.events(EventType.OBJECT_FREE)).isEmpty();
  }

  @OnEachJdk
  @Tag("slow")
  void theFieldStaysHiddenWhenTheProbesAreRemoved(Jdk jdk) throws Exception {
    Path log = folder.resolve("redefined.log");
    Program program = Program.of(jdk, folder, Identities.class, "wait");
    if (jdk.version() > 8) {
      program = program.withJvmOptions("-Xlog:redefine+class+load:file=" + log.getFileName());
    }
    try (Command.Running running = program.traced("objects=ids").start()) {
      running.awaitOutput("waiting");
      jdk.forAttaching()
          .java(folder, "-jar", Project.AGENT, "stop", running.process().pid())
          .run()
          .succeeded();

      assertThat(running.finish().succeeded().out())
          .endsWith("[int programs.Identities$Base.own]\n");
    }
    if (jdk.version() > 8) {
      assertThat(log).content().contains("redefined name=programs.Identities$Base");
    }
  }

  @OnEachJdk
  @Tag("slow")
  void deadObjectsDoNotPileUpInALargeHeap(Jdk jdk) throws Exception {
    Program program =
        Program.of(jdk, folder, Churning.class).withJvmOptions("-XX:+UseG1GC", "-Xmx4g");

    assertThat(Integer.parseInt(program.traced("").run().succeeded().out().trim())).isLessThan(150);
    assertThat(program.trace().count(EventType.CALL, "<init>")).isEqualTo(4_000_000);
  }

  private static List<String> objectsIn(Trace trace) throws IOException {
    return trace
        .events(
            event -> event.type() == EventType.CALL || event.type() == EventType.OBJECT_ALLOCATION)
        .stream()
        .map(
            event ->
                event.type() == EventType.CALL
                    ? "call on " + event.call().objectId()
                    : event.className() + " " + event.objectId())
        .toList();
  }
}
