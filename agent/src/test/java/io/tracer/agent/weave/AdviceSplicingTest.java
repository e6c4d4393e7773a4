package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.agent.template.TemplateCompiler;
import java.util.Arrays;
import net.bytebuddy.asm.Advice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** A template fits methods of every shape, and the JVM verifies the result. */
@SuppressWarnings({"LongDoubleConversion", "StaticGuardedByInstance", "DoNotCallSuggester"})
class AdviceSplicingTest implements Opcodes {
  static class Shapes {
    static long counter = 7;
    final double scale;

    Shapes(long wide, boolean flag) {
      this(flag ? wide : -wide);
    }

    Shapes(double scale) {
      this.scale = scale;
    }

    static double loopsFirst(long left, double sum) {
      while (left > 0) {
        sum += left--;
      }
      return sum;
    }

    static synchronized char locksAndCatches(Object lock, int divisor) {
      synchronized (lock) {
        try {
          return (char) ('a' + 2 / divisor);
        } catch (ArithmeticException zero) {
          return 'z';
        } finally {
          counter++;
        }
      }
    }

    static float onlyThrows() {
      throw new IllegalStateException("always");
    }

    static int derefers(int index) {
      int[] none = index > 0 ? new int[1] : null;
      return none[index];
    }

    static double builds() {
      return new Shapes(3, false).scale;
    }
  }

  static class SeesAll {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static long enter(@Advice.AllArguments Object[] all) {
      long nulls = 40;
      for (Object each : all) {
        nulls += each == null ? 0 : 1;
      }
      return nulls;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.Enter long entered,
        @Advice.AllArguments Object[] all,
        @Advice.Return Object result,
        @Advice.Thrown Throwable thrown) {
      // Old classes cannot take the invokedynamic that + becomes.
      ProbeLog.note(
          String.format("%d %s %s", entered, Arrays.toString(all), thrown == null ? result : "!"));
    }
  }

  static class Fails {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter() {
      throw new IllegalArgumentException();
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Enter int entered, @Advice.FieldValue("counter") long counter) {
      ProbeLog.note("entered " + entered + " of " + counter);
      throw new IllegalArgumentException();
    }
  }

  static class Builds {
    @Advice.OnMethodEnter
    static boolean enter(@Advice.Argument(0) Object first) {
      return first instanceof Long ? first.equals(3L) : first == null;
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Enter boolean three, @Advice.FieldValue("scale") double scale) {
      ProbeLog.note(three + " " + scale);
    }
  }

  static class WantsText {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(0) String text) {
      ProbeLog.note(text);
    }
  }

  static class WantsOrigin {
    @Advice.OnMethodEnter
    static void enter(@Advice.Origin String method) {
      ProbeLog.note(method);
    }
  }

  private static final String SHAPES = Shapes.class.getName();
  private final WovenProgram program = WovenProgram.of(Shapes.class).excluding("*");

  @Test
  void exitAdviceSeesTheArgumentsAsTheyCame() throws Exception {
    program.hooks.add(SHAPES, "loopsFirst", SeesAll.class, "");
    program.hooks.add(SHAPES, "loopsFirst", Fails.class, "");

    assertThat(program.run("loopsFirst", 3L, 0.5)).isEqualTo(6.5);
    assertThat(program.story()).isEqualTo("entered 0 of 7, 42 [3, 0.5] 6.5");
  }

  @Test
  void theMethodsOwnHandlersComeFirst() throws Exception {
    program.hooks.add(SHAPES, "locksAndCatches", SeesAll.class, "");
    program.hooks.add(SHAPES, "locksAndCatches", Fails.class, "");

    assertThat(program.run("locksAndCatches", "lock", 0)).isEqualTo('z');
    assertThat(program.run("locksAndCatches", null, 1)).isInstanceOf(NullPointerException.class);
    assertThat(program.story()).isEqualTo("entered 0 of 8, 42 [lock, 0] z, 41 [null, 1] !");
  }

  @Test
  void whatAMethodThrowsIsUnchanged() throws Exception {
    program.hooks.add(SHAPES, "onlyThrows", SeesAll.class, "");
    program.hooks.add(SHAPES, "derefers", SeesAll.class, "");

    assertThat((Throwable) program.run("onlyThrows")).hasMessage("always");
    Throwable thrown = (Throwable) program.run("derefers", 0);
    assertThatThrownBy(() -> Shapes.derefers(0))
        .hasMessage(thrown.getMessage())
        .satisfies(
            plain ->
                assertThat(plain.getStackTrace()[0].getLineNumber())
                    .isEqualTo(thrown.getStackTrace()[0].getLineNumber()));
    assertThat(program.story()).isEqualTo("40 [] !, 41 [0] !");
  }

  @Test
  void aConstructorMayBranchBeforeItsObjectIsMade() throws Exception {
    program.hooks.add(SHAPES, "<init>", Builds.class, "");

    assertThat(program.run("builds")).isEqualTo(-3.0);
    assertThat(program.story()).isEqualTo("false -3.0, true -3.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_4, V1_6, V17})
  void aReturnMayLeaveMoreOnTheStack(int version) throws Exception {
    HandWrittenClass type =
        new HandWrittenClass(version)
            .method(
                ACC_STATIC,
                "untidy",
                "(I)I",
                code -> {
                  Label tidy = new Label();
                  code.visitVarInsn(ILOAD, 0);
                  code.visitJumpInsn(IFEQ, tidy);
                  code.visitInsn(LCONST_1);
                  code.visitInsn(ACONST_NULL);
                  code.visitInsn(ICONST_5);
                  code.visitInsn(IRETURN);
                  code.visitLabel(tidy);
                  if (version > V1_6) {
                    code.visitFrame(F_SAME, 0, null, 0, null);
                  }
                  code.visitInsn(ICONST_2);
                  code.visitInsn(IRETURN);
                });
    WovenProgram odd = WovenProgram.of(type, WovenProgram.DEFAULTS).excluding("*");
    odd.hooks.add(HandWrittenClass.NAME, "untidy", SeesAll.class, "");

    assertThat(odd.run("untidy", 1)).isEqualTo(5);
    assertThat(odd.run("untidy", 0)).isEqualTo(2);
    assertThat(odd.story()).isEqualTo("41 [1] 5, 41 [0] 2");
  }

  @Test
  void whatTheVerifierWouldRefuseIsLeftOut() throws Exception {
    program.hooks.add(SHAPES, "<init>", SeesAll.class, "births");
    program.hooks.add(SHAPES, "loopsFirst", WantsText.class, "texts");
    program.hooks.add(SHAPES, "onlyThrows", WantsText.class, "more texts");

    assertThat(program.run("builds")).isEqualTo(-3.0);
    assertThat(program.hookFailures)
        .satisfiesExactly(
            gap -> assertThat(gap).contains("a constructor"),
            gap -> assertThat(gap).contains("takes java.lang.String, not long"),
            gap -> assertThat(gap).contains("no argument 0"));
  }

  @Test
  void theBuildRefusesWhatNoTemplateCanGive() {
    assertThatThrownBy(() -> TemplateCompiler.compile(WantsOrigin.class))
        .hasMessageContaining("Origin");
  }
}
