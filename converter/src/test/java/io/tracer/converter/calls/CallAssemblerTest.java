package io.tracer.converter.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.TaskStep;
import io.tracer.model.MethodInfo;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallAssemblerTest implements CallVisitor<String> {
  private final List<String> heard = new ArrayList<>();
  private final CallAssembler<String> assembler = new CallAssembler<>(this);

  private record Info(
      String className, String name, String descriptor, String sourceFile, int firstLine)
      implements MethodInfo {}

  private void event(EventKind kind, long stamp, long thread, String name) {
    Method method = new Method(0, new Info("A", name, null, null, 0));
    assembler.accept(
        new LogEvent(
            kind, stamp, thread, "", stamp, method, 0, 0, null, null, null, null, false, null, 0,
            false, List.of()));
  }

  private void call(long stamp, long thread, String name) {
    event(EventKind.CALL, stamp, thread, name);
  }

  private void leave(long stamp, long thread) {
    event(EventKind.RETURN, stamp, thread, "");
  }

  private void follow(long task) {
    assembler.accept(new TaskStep.NextCallFollows(new Handoff(task, 0, 0, 1, 5)));
  }

  @Override
  public Visibility visibilityOf(Method method) {
    return switch (method.name()) {
      case "hidden" -> Visibility.HIDDEN;
      case "buried" -> Visibility.HIDDEN_WITH_ALL_BENEATH;
      default -> Visibility.SHOWN;
    };
  }

  @Override
  public String enter(StartedCall call, String parent) {
    return (parent == null ? "" : parent + (call.handoff() == null ? "/" : "~"))
        + call.method().name();
  }

  @Override
  public void exit(CompletedCall call, String path) {
    heard.add(path + " " + call.outcome() + " " + call.totalNanos() + " " + call.selfNanos());
  }

  @Override
  public void settle(CompletedCall call, String path) {
    heard.add("settled " + path);
  }

  @Test
  void hiddenCallsAreTheirParentsOwnTimeAndOpenOnesEndWithTheTrace() {
    call(0, 1, "a");
    call(1, 1, "hidden");
    call(2, 1, "b");
    event(EventKind.THROWS, 5, 1, "b");
    leave(6, 1);
    call(7, 1, "buried");
    call(8, 1, "c");
    assembler.finish(20);

    assertThat(heard).containsExactly("a/b THREW 3 3", "settled a/b", "a OPEN 20 17", "settled a");
  }

  @Test
  void aCallSettlesWhenTheLastTaskBeneathItIsOver() {
    call(0, 1, "a");
    assembler.accept(new TaskStep.HandedOff(1, 1, 1, 0));
    assembler.accept(new TaskStep.HandedOff(9, 1, 1, 0));
    leave(2, 1);
    assembler.accept(new TaskStep.HandedOff(2, 3, 2, 1));
    assembler.accept(new TaskStep.Released(1));
    follow(2);
    call(4, 2, "hidden");
    call(5, 2, "b");
    leave(9, 2);
    leave(10, 2);
    assembler.accept(new TaskStep.Released(2));
    assertThat(heard).containsExactly("a RETURNED 2 2", "a~b RETURNED 4 4", "settled a~b");

    assembler.finish(20);
    assertThat(heard).hasSize(4).endsWith("settled a");
  }

  @Test
  void aTaskThatRunsInsideAJoinIsNotThatCallsOwnTime() {
    call(0, 1, "a");
    assembler.accept(new TaskStep.HandedOff(1, 1, 1, 0));
    call(2, 1, "join");
    follow(1);
    call(3, 1, "b");
    leave(7, 1);
    leave(8, 1);

    assertThat(heard).contains("a~b RETURNED 4 4", "a/join RETURNED 6 2");
  }
}
