package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import java.util.ArrayList;
import net.bytebuddy.asm.Advice;
import org.junit.jupiter.api.Test;

/** Hooks go around a method's probes, and see its object, arguments, fields and result. */
class HookWeavingTest {
  static class Outer<T> {
    @SuppressWarnings("ClassCanBeStatic") // Its signatures must name the outer class's variable.
    class Task extends ArrayList<T> {
      private static final long serialVersionUID = 1;

      final String label;

      Task(String label) {
        this.label = label;
      }

      int run(T input) {
        add(input);
        return 6 / input.hashCode();
      }

      int run() {
        return 0;
      }
    }

    static int main(int input) {
      Outer<Integer>.Task task = new Outer<Integer>().new Task("job");
      return task.run(input) + task.run();
    }
  }

  static class Around {
    @Advice.OnMethodEnter
    static Object enter(@Advice.Argument(value = 0, optional = true) Object input) {
      ProbeLog.note("before " + input);
      return input;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Object input,
        @Advice.Return int result,
        @Advice.Thrown Throwable thrown,
        @Advice.FieldValue("modCount") int inherited) {
      ProbeLog.note("after " + input + " " + result + " " + (thrown != null) + " " + inherited);
    }
  }

  static class Created {
    @Advice.OnMethodExit
    static void exit(@Advice.This Object task, @Advice.FieldValue("label") String label) {
      ProbeLog.note("created " + label + task);
    }
  }

  static class Marker {
    @Advice.OnMethodEnter
    static void enter() {
      ProbeLog.note("marker");
    }
  }

  static class Misfit {
    @Advice.OnMethodEnter
    static void enter(@Advice.FieldValue("absent") Object field) {
      ProbeLog.note("misfit " + field);
    }
  }

  private static final String TASK = Outer.Task.class.getName();

  private final WovenProgram program = WovenProgram.of(Outer.class).excluding("*#main:*$Outer");

  @Test
  void hooksLieOutsideTheProbesInTheOrderOfTheTable() throws Exception {
    program.hooks.add(TASK, "<init>", Created.class, "");
    program.hooks.add(TASK, "run", Around.class, "");
    program.hooks.add(TASK, "run()I", Marker.class, "");
    program.hooks.add(TASK, "notInThisVersion", Marker.class, "").optional();

    assertThat(program.run("main", 2)).isEqualTo(3);

    assertThat(program.story())
        .endsWith(
            "exit Task, created job[], before 2, enter run, exit run, after 2 3 false 1,"
                + " before null, marker, enter run, exit run, after null 0 false 1");
    assertThat(program.hookFailures).isEmpty();
  }

  @Test
  void aHookSeesAnExceptionPass() throws Exception {
    program.hooks.add(TASK, "run", Around.class, "");

    assertThat(program.run("main", 0)).isInstanceOf(ArithmeticException.class);
    assertThat(program.story()).endsWith("threw run, after 0 0 true 1");
  }

  @Test
  void aHookThatDoesNotFitIsReportedAndTheOthersStay() throws Exception {
    program.hooks.add(TASK, "run", Misfit.class, "the runs of tasks");
    program.hooks.add(TASK, "run", Marker.class, "");

    assertThat(program.run("main", 2)).isEqualTo(3);

    assertThat(program.log.events).contains("marker");
    assertThat(program.hookFailures)
        .singleElement()
        .asString()
        .contains("cannot hook " + TASK, "absent", "lacks the runs of tasks");
  }

  @Test
  void aClassOfAJdkNewerThanAsmIsHookedAndKeepsItsVersion() {
    program.hooks.add(TASK, "run", Marker.class, "");
    byte[] future = LibraryTrial.classFileOf(TASK);
    future[7] = 127;

    byte[] hooked = program.hook(TASK, future);

    assertThat(hooked.length).isGreaterThan(future.length);
    assertThat(hooked[7]).isEqualTo((byte) 127);
    assertThat(program.hookFailures).isEmpty();
  }
}
