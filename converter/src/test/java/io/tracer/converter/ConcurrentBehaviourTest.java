package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.behaviour.Behaviour;
import io.tracer.converter.behaviour.BehaviourLimits;
import io.tracer.converter.behaviour.CallPath;
import io.tracer.converter.behaviour.MethodNumbers;
import io.tracer.converter.behaviour.Variant;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.store.CaseStore;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Handed-off work in the call tree, the directly-follows graph and the variants. */
class ConcurrentBehaviourTest extends Comparing {
  private final MethodNumbers numbers = new MethodNumbers(99);

  private Behaviour behaviourOf(String... runs) throws IOException {
    Behaviour behaviour =
        new Behaviour(
            numbers, any -> Visibility.SHOWN, new BehaviourLimits(99, 99, 99, 99, 99, 99));
    try (CaseStore store =
        CaseStore.read(
            List.of(trace(String.join(" @1 ", runs))),
            LogOptions.parse("--case=test").selection(),
            note -> {})) {
      store.log().cases().forEach(behaviour::add);
    }
    return behaviour;
  }

  private String name(int method) {
    return method < MethodNumbers.FIRST ? "-" : numbers.method(method).name();
  }

  private List<Long> variantsOfTest(Behaviour behaviour) {
    return behaviour.variants().mostFrequentFirst().stream()
        .filter(variant -> name(variant.scope()).equals("test"))
        .map(Variant::count)
        .toList();
  }

  @Test
  void everyScheduleOfTheSameWorkIsOneVariant() throws IOException {
    Behaviour behaviour =
        behaviourOf(
            "test( a( ) x( ) y( ) b( ) )",
            "test( a( ) >1 >2 @2 [1 x( ) ] [2 y( ) ] @1 b( ) )",
            "test( a( ) >3 >4 @2 [4 y( @3 [3 x( ) ] @1 b( ) @2 ) ] @1 )",
            "test( a( ) >5 >6 b( ) ) @2 [6 y( ) ] [5 x( ) ]",
            "test( a( ) >7 y( ) b( ) @2 [7 x( ) ] @1 )");

    assertThat(variantsOfTest(behaviour)).containsExactly(5L);
  }

  @Test
  void otherWorkOrAnotherOrderOfTheDirectCallsIsAnotherVariant() throws IOException {
    Behaviour behaviour =
        behaviourOf(
            "test( a( ) b( ) >1 @2 [1 x( ) ] @1 )",
            "test( b( ) a( ) >2 @2 [2 x( ) ] @1 )",
            "test( a( ) b( ) >3 @2 [3 x( ! ] @1 )",
            "test( a( ) b( ) >4 >5 @2 [4 x( ) ] [5 x( ) ] @1 )");

    assertThat(variantsOfTest(behaviour)).containsExactly(1L, 1L, 1L, 1L);
  }

  @Test
  void aTaskBranchesOffWhereItWasHandedOffAndStandsBeneathItsOrigin() throws IOException {
    Behaviour behaviour = behaviourOf("test( a( ) >1 b( ) ) @2 [1 x( ) y( ) ]");

    assertThat(behaviour.directlyFollows().edges())
        .filteredOn(edge -> name(edge.scope()).equals("test"))
        .map(edge -> name(edge.from()) + (edge.isHandOff() ? " ~ " : " > ") + name(edge.to()))
        .containsExactly("- > a", "a > b", "b > -", "a ~ x", "x > y");
    List<CallPath> paths = behaviour.callTree().heaviestFirst();
    assertThat(paths)
        .filteredOn(CallPath::isHandedOff)
        .map(path -> name(paths.get(path.parentNumber() - 1).method()) + " " + name(path.method()))
        .containsExactly("test x", "test y");
    assertThat(paths.get(0).handedOffNanos()).isEqualTo(2000);
  }
}
