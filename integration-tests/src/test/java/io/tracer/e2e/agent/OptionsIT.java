package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.Lifetimes;
import programs.Lists;
import programs.Overloads;
import programs.Server;
import programs.Threads;

class OptionsIT {
  @TempDir Path folder;

  private Program program(Class<?> main, Object... arguments) {
    return Program.of(Jdk.current(), folder, main, arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inclde=a.*|unknown option 'inclde'; did you mean 'include'?",
        "values=yes|option 'values' must be true or false, not 'yes'"
      })
  void aBadOptionStopsTheJvmBeforeMain(String option, String message) throws Exception {
    assertThat(program(Overloads.class).traced(option).run())
        .isEqualTo(new Command.Result(2, "", "tracer: " + message + "\n"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void excludeWinsAndPatternsNameMethods() throws Exception {
    Trace trace =
        program(Overloads.class)
            .trace("include=programs.Over*#p*:*#main:*#<clinit>,exclude=*#<clinit>");

    assertThat(
            trace.events(EventType.CALL).stream()
                .map(event -> event.call().method().name())
                .distinct())
        .containsExactly("main", "pick");
  }

  @Test
  void withoutObjectsEveryIdIsZero() throws Exception {
    Trace trace =
        program(Lifetimes.class).trace("objects=false,telemetry=off," + "callsites,values");

    assertThat(trace.events(EventType.CALL))
        .isNotEmpty()
        .allMatch(event -> event.call().objectId() == 0);
    assertThat(
            trace.events(
                event ->
                    Set.of(EventType.OBJECT_ALLOCATION, EventType.OBJECT_FREE, EventType.TELEMETRY)
                        .contains(event.type())))
        .isEmpty();
  }

  @Test
  void withNoOptionsTheTraceIsNamedAfterTheProcessAndAnnounced() throws Exception {
    try (Command.Running running =
        program(Overloads.class).withJvmOptions("-javaagent:" + Project.AGENT).untraced().start()) {
      String name = "trace-" + running.process().pid() + ".zip";

      assertThat(running.finish().err())
          .matches(
              "tracer: wrote " + name + ": 8 calls, \\d+\\.\\d kB; own code is programs.\\*\n");
      assertThat(folder.toFile().list()).containsExactly(name);
    }
  }

  @OnEachJdk
  void aLimitFinishesAValidTraceAndTheProgramGoesOn(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Threads.class, "signals");
    Command.Result result = program.traced("limit=500k").run().succeeded();

    assertThat(result.out()).isEqualTo("interrupted: true\n");
    assertThat(result.errLines()).singleElement().asString().contains("stopped at the limit");
    assertThat(Files.size(program.trace().path())).isBetween(495L * 1024, 500L * 1024);
    assertThat(
            Project.trace2xes(folder, "--strict", "--max-depth=1", "trace.zip", "-")
                .run()
                .succeeded()
                .err())
        .contains("stopped at the limit");
  }

  @OnEachJdk(since = 11)
  @Tag("slow")
  void jdkClassesAreTracedOnRequestButNeverForTheAgent(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Lists.class).traceUnharmed("include=java.util.*:programs.*");

    assertThat(trace.story("use"))
        .startsWith("Lists.use(")
        .contains("ArrayList.add(ArrayList.add(", "Stack.<init>(Vector.<init>(");
    Trace idle = Program.of(jdk, folder, Server.class).trace("include=java.util.*:programs.*");
    Trace busy;
    int idleCalls = idle.events(EventType.CALL).size();
    Program server = Program.of(jdk, folder, Server.class);
    try (Command.Running running = server.traced("values,include=java.util.*:programs.*").start()) {
      running.tell("100000");
      running.finish().succeeded();
      busy = server.trace();
    }
    assertThat(busy.count(EventType.CALL, "serve")).isEqualTo(100_000);
    assertThat(
            busy.events(
                event ->
                    event.type() == EventType.CALL
                        && event.call().caller() != null
                        && event.call().caller().method().name().equals("serve")))
        .isEmpty();
    assertThat(busy.events(EventType.CALL).size() - 100_000)
        .as("calls beyond an idle run's %d", idleCalls)
        .isLessThan(idleCalls + 20_000);
  }

  @OnEachJdk
  @Tag("slow")
  void evenJavaLangCanBeTraced(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Lists.class).traceUnharmed("include=java.*:programs.*");

    assertThat(trace.story("use")).contains("PrintStream.println(");
    assertThat(trace.untraced()).contains("java.lang.Object#: the agent itself runs on this class");
  }

  @Test
  void aBareWildcardDoesNotNameTheJdk() throws Exception {
    assertThat(program(Lists.class).trace("include=*").story("use")).isEqualTo("Lists.use()");
  }
}
