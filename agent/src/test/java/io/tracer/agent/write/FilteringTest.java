package io.tracer.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.Value;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options trigger, sample and mute, with probes called as woven code would call them. */
class FilteringTest {
  @TempDir Path folder;

  private final TracedClass owner = new TracedClass("a/B", "B.java", null);
  private final TracedMethod plain = TracedMethod.register(owner, "plain", "(I)V", 1, true);
  private final TracedMethod trigger = TracedMethod.register(owner, "trigger", "(I)V", 1, true);
  private HandDrivenRecording recording;
  private ThreadProbe probe;
  private String exitLine;

  private void record(String options) throws Exception {
    trigger.facts = MethodFacts.UNKNOWN.with(MethodTrait.TRIGGER);
    recording = new HandDrivenRecording(folder, options);
    probe = recording.recorder.currentProbe();
  }

  private int enter(TracedMethod method, int argument) {
    probe.value(argument, 'I');
    return probe.enter(method.id);
  }

  private void call(TracedMethod method, int argument, Runnable... body) {
    int depth = enter(method, argument);
    for (Runnable step : body) {
      step.run();
    }
    probe.exit(depth, 2);
  }

  /** Returns the calls as in {@code trigger1(plain2())}. */
  private String story() throws IOException {
    exitLine = recording.finish();
    assertThat(TraceChecker.check(recording.files().get(0), 5)).isEmpty();
    StringBuilder story = new StringBuilder();
    try (TraceReader reader = TraceReader.open(recording.files().get(0), story::append)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        switch (event.type()) {
          case CALL -> {
            story.append(event.call().method().name());
            event.arguments().stream().map(Value::text).forEach(story::append);
            story.append('(');
          }
          case RETURN -> story.append(')');
          case THROW -> story.append("!)");
          default -> {}
        }
      }
    }
    return story.toString();
  }

  @Test
  void onlyWhatIsBeneathATriggerIsRecordedWithItsOwnValues() throws Exception {
    record("trigger=x");
    call(
        plain,
        1,
        () -> call(trigger, 2, () -> call(plain, 3), () -> call(trigger, 4)),
        () -> call(plain, 5));

    assertThat(story()).isEqualTo("trigger2(plain3()trigger4())");
  }

  @Test
  void aSampleTakesOutermostCallsWholeAndASkippedOneMayThrow() throws Exception {
    record("trigger=x,sample=3");
    for (int i = 0; i < 7; i++) {
      int depth = enter(trigger, i);
      call(trigger, 9);
      probe.caught(new Exception(), i % 3 == 0 ? 0 : depth, 0);
      probe.threw(new Exception(), depth, 2);
    }

    assertThat(story())
        .isEqualTo("trigger0(trigger9()!)trigger3(trigger9()!)trigger6(trigger9()!)");
    assertThat(exitLine).contains("sample=3 left out 4 calls of the trigger");
  }

  @Test
  void aMutedMethodsOpenCallEndsAndCallsBeneathItStay() throws Exception {
    record("mute=1000000");
    call(plain, 1, () -> plain.muted = true, () -> call(plain, 2, () -> call(trigger, 3)));

    assertThat(story()).isEqualTo("plain1(trigger3())");
  }

  @Test
  void theArgumentOfACallThatIsNotRecordedIsNotKeptAlive() throws Exception {
    record("trigger=x");
    WeakReference<Object> argument = passNewObject();
    System.gc();

    assertThat(argument.get()).isNull();
    assertThat(story()).isEmpty();
  }

  private WeakReference<Object> passNewObject() {
    Object argument = new Object();
    probe.value(argument);
    probe.exit(probe.enter(plain.id), 2);
    return new WeakReference<>(argument);
  }
}
