package io.tracer.converter.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Method;
import io.tracer.model.MethodInfo;
import java.util.List;
import org.junit.jupiter.api.Test;

class BehaviourTest {
  /** Four methods, five paths that go two deep, and six edges and two variants in f. */
  private static final String[] STORIES = {"f( a( ) b( ) )", "f( b( ) c( ) ) a( )"};

  private record Info(
      String className, String name, String descriptor, String sourceFile, int firstLine)
      implements MethodInfo {}

  /** Returns whether the whole, the tree, the graph and the variants were cut short. */
  private static List<Boolean> cuts(int methods, BehaviourLimits limits) {
    Behaviour behaviour =
        new Behaviour(new MethodNumbers(methods), method -> Visibility.SHOWN, limits);
    new ScriptedLog(STORIES).log().cases().forEach(behaviour::add);
    return List.of(
        behaviour.isCutShort(),
        behaviour.callTree().isCutShort(),
        behaviour.directlyFollows().isCutShort(),
        behaviour.variants().isCutShort());
  }

  @Test
  void nothingIsCutShortWhenAllJustFits() {
    assertThat(cuts(4, new BehaviourLimits(5, 2, 13, 6, 7, 2))).containsOnly(false);
  }

  @Test
  void eachLimitCutsItsOwnPartShort() {
    assertThat(cuts(3, new BehaviourLimits(99, 99, 99, 99, 99, 99)))
        .containsExactly(true, false, false, false);
    assertThat(cuts(4, new BehaviourLimits(4, 99, 99, 99, 99, 99)))
        .containsExactly(true, true, false, false);
    assertThat(cuts(4, new BehaviourLimits(99, 1, 99, 99, 99, 99)))
        .containsExactly(true, true, false, false);
    assertThat(cuts(4, new BehaviourLimits(99, 99, 5, 99, 99, 99)))
        .containsExactly(true, false, true, false);
    assertThat(cuts(4, new BehaviourLimits(99, 99, 99, 5, 99, 99)))
        .containsExactly(true, false, true, false);
    assertThat(cuts(4, new BehaviourLimits(99, 99, 99, 99, 3, 99)))
        .containsExactly(true, false, false, true);
    assertThat(cuts(4, new BehaviourLimits(99, 99, 99, 99, 99, 1)))
        .containsExactly(true, false, false, true);
  }

  @Test
  void aBridgeIsAMethodOfItsOwnButAnotherInputsMethodIsNot() {
    MethodNumbers numbers = new MethodNumbers(10);
    Info real = new Info("p.A", "get", "()Ljava/lang/String;", null, 0);
    Info bridge = new Info("p.A", "get", "()Ljava/lang/Object;", null, 0);

    assertThat(List.of(new Method(0, real), new Method(1, bridge), new Method(1, real)))
        .map(numbers::numberOf)
        .containsExactly(2, 3, 2);
  }
}
