package io.tracer.agent.step;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.CallFilter;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.text.MethodPattern;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StepCatalogTest {
  private final AtomicLong unlisted = new AtomicLong();
  private final ThreadProbe caller =
      new Recorder(true, new CallFilter(false, 1, 0), () -> {}).currentProbe();
  private final StepCatalog catalog =
      new StepCatalog(
          MethodPattern.parseAll("DELETE *"), MethodPattern.parseAll("CALL *"), unlisted);

  @Test
  void stepsBeyondTheBoundLoseTheirTextAndThenTheirNameAndAreCounted() {
    for (int i = 0; i < 5000; i++) {
      assertThat(step("SELECT t", "text " + i).attributes).hasSize(1);
    }
    assertThat(unlisted).hasValue(0);

    assertThat(step("SELECT t", "one more").attributes).isEmpty();
    for (int i = 1; i < 2000; i++) {
      assertThat(step("SELECT t" + i, "more").name).isEqualTo("SELECT t" + i);
    }
    assertThat(step("SELECT last", "more").name).isEqualTo("SQL");
    assertThat(step("SELECT t", "text 7").attributes).hasSize(1);
    assertThat(unlisted).hasValue(2001);
  }

  @Test
  void patternsStillMatchBeyondTheBound() {
    for (int i = 0; i < 7000; i++) {
      step("SELECT t" + i, "text");
    }

    assertThat(step("DELETE t", "text")).isNull();
    assertThat(step("CALL p", "text").facts.has(MethodTrait.TRIGGER)).isTrue();
    assertThat(step("SELECT u", "text").facts.has(MethodTrait.TRIGGER)).isFalse();
  }

  @Test
  void aPatternExcludesAStepByItsName() {
    assertThat(step("DELETE t", "text")).isNull();
  }

  private TracedMethod step(String name, String text) {
    return catalog
        .of(
            caller,
            "sql",
            "sql/h2",
            name,
            List.of(),
            new CallAttribute("db.query.text", text, false))
        .use();
  }
}
