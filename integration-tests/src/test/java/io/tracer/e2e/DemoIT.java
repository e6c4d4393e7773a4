package io.tracer.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import java.nio.file.Path;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

class DemoIT {
  @Test
  void theDemoLeavesATraceAndLogsThatOpenXesReads() throws Exception {
    Command.Result demo =
        new Command(Project.ROOT, Project.ROOT.resolve("examples/demo")).run().succeeded();

    Path out = Project.ROOT.resolve("examples/target/demo");
    Trace trace = Trace.checked(out.resolve("trace.zip"));
    assertThat(demo.out()).contains("orders sold");
    assertThat(trace.calls("handle")).hasSize(120);
    XLog threads = Xes.parse(out.resolve("trace.xes"));
    assertThat(threads.stream().map(each -> Xes.value(each, "threadName")))
        .containsExactlyInAnyOrder(
            "main", "clerk-1", "clerk-2", "clerk-3", "pool-1-thread-1", "pool-1-thread-2");
    assertThat(
            Xes.events(threads).stream()
                .filter(event -> Xes.value(event, "swevent:type").equals("call")))
        .hasSameSizeAs(trace.events(EventType.CALL));
    XLog orders = Xes.parse(out.resolve("orders.xes"));
    assertThat(orders.size()).isEqualTo(120);
    assertThat(orders.stream().flatMap(List::stream).map(event -> Xes.value(event, "depth")))
        .containsOnly("1", "2");
  }
}
