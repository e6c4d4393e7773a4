package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.Call;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import programs.Constructors;

class ConstructorsIT {
  @TempDir Path folder;

  @OnEachJdk
  void everyConstructorEndsOnceAndShowsOneId(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Constructors.class).traceUnharmed("exclude=*$Untraced");

    assertThat(trace.story("before"))
        .isEqualTo(attempt("Child.check(!%s) !%s", "IllegalArgumentException"));
    assertThat(trace.story("inside"))
        .isEqualTo(
            attempt("Child.check() Base.<init>(!%s) !%s", "IllegalStateException")
                .replace("before", "inside"));
    assertThat(trace.story("after"))
        .isEqualTo(
            attempt("Child.check() Base.<init>(Child.hook()) !%s", "ArithmeticException")
                .replace("before", "after"));
    assertThat(trace.story("untracedThrows"))
        .isEqualTo(
            "Constructors.untracedThrows(Bag.<init>(!IllegalArgumentException) catch IllegalArgumentException)");
    assertThat(trace.story("untracedThrowsAndCatches"))
        .isEqualTo("Constructors.untracedThrowsAndCatches(Bag.<init>(!?) Child.check())");
    assertThat(trace.story("reflectively"))
        .isEqualTo(
            "Constructors.reflectively(Bag.<init>(!IllegalArgumentException) catch ReflectiveOperationException)");

    assertThat(objectsIn(trace, "newInArguments"))
        .containsExactly(
            "Child.<init> a",
            "Base.<init> b",
            "Base.hook b",
            "Child.<init> a",
            "Base.<init> a",
            "Child.hook a");
    assertThat(objectsIn(trace, "throughUntraced"))
        .containsExactly(
            "Grandchild.<init> a",
            "Base.<init> a",
            "Grandchild.hook a",
            "Base.<init> b",
            "Base.hook b",
            "Grandchild.hook a");
    assertThat(objectsIn(trace, "calledBack"))
        .containsExactly("Bag.<init> a", "Bag.add a", "Bag.add a", "Bag.add a");
    assertThat(trace.story("calledBack"))
        .isEqualTo("Constructors.calledBack(Bag.<init>(Bag.add(Bag.add())) Bag.add())");
    assertThat(
            trace.events(EventType.OBJECT_ALLOCATION).stream()
                .map(event -> event.className().replaceFirst(".*\\$", "")))
        .containsExactly("Child", "Child", "Base", "Child", "Grandchild", "Base", "Bag");
  }

  private static String attempt(String inner, String exception) {
    return ("Constructors.before(Constructors.attempt(Child.<init>(Child.<init>("
            + inner
            + ") !%s) catch RuntimeException))")
        .replace("%s", exception);
  }

  /** Lists the instance calls beneath a method, with a letter for each object. */
  private static List<String> objectsIn(Trace trace, String method) throws IOException {
    List<Long> ids = new ArrayList<>();
    List<String> calls = new ArrayList<>();
    for (TraceEvent event : trace.events(EventType.CALL)) {
      Call call = event.call();
      if (call.objectId() != 0
          && Stream.iterate(call, Objects::nonNull, Call::caller)
              .anyMatch(outer -> outer.method().name().equals(method))) {
        if (!ids.contains(call.objectId())) {
          ids.add(call.objectId());
        }
        calls.add(
            call.method().className().replaceFirst(".*\\$", "")
                + "."
                + call.method().name()
                + " "
                + (char) ('a' + ids.indexOf(call.objectId())));
      }
    }
    return calls;
  }
}
