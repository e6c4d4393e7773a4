package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** Every way out of a method is recorded once, with the line that a stack trace would show. */
class ExitWeavingTest {
  static class Exits {
    static int sign(long number) {
      if (number < 0) {
        return -1;
      }
      return 1;
    }

    static int throughFinally(int[] numbers) {
      try {
        return divide(numbers[0]);
      } finally {
        numbers[0] = -1;
      }
    }

    static int divide(int by) {
      int dividend = 6;
      return dividend / by;
    }

    static int lambda() {
      IntSupplier seven = () -> 7;
      return seven.getAsInt();
    }
  }

  @Test
  void eachReturnHasItsOwnLine() throws Exception {
    WovenProgram program = WovenProgram.of(Exits.class);

    assertThat(List.of(program.run("sign", -5L), program.run("sign", 5L))).containsExactly(-1, 1);

    assertThat(program.story()).isEqualTo("enter sign, exit sign, enter sign, exit sign");
    assertThat(program.log.exitLines.get(1) - program.log.exitLines.get(0)).isEqualTo(2);
  }

  @Test
  void anExceptionKeepsItsLineThroughAFinallyBlock() throws Exception {
    WovenProgram program = WovenProgram.of(Exits.class);
    int[] numbers = {0};

    StackTraceElement[] stack =
        ((ArithmeticException) program.run("throughFinally", numbers)).getStackTrace();

    assertThat(numbers).containsExactly(-1);
    assertThat(program.story())
        .isEqualTo("enter throughFinally, enter divide, threw divide, threw throughFinally");
    assertThat(program.log.exitLines)
        .containsExactly(stack[0].getLineNumber(), stack[1].getLineNumber());
  }

  @Test
  void aLambdaBodyIsAMethodLikeAnyOther() throws Exception {
    WovenProgram program = WovenProgram.of(Exits.class);

    assertThat(program.run("lambda")).isEqualTo(7);
    assertThat(program.story())
        .isEqualTo("enter lambda, enter lambda$lambda$0, exit lambda$lambda$0, exit lambda");
  }

  @Test
  void anExcludedMethodHasNoProbes() throws Exception {
    WovenProgram program = WovenProgram.of(Exits.class).excluding("*#div*");

    assertThat(program.run("throughFinally", new int[] {2})).isEqualTo(3);
    assertThat(program.story()).isEqualTo("enter throughFinally, exit throughFinally");
  }
}
