package io.tracer.converter;

import static io.tracer.converter.ScriptedTrace.SERVLET;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

class FollowTest extends Converting {
  private ScriptedTrace script() throws IOException {
    return new ScriptedTrace(folder.resolve("t.zip"));
  }

  /** The request has ended when its task runs, beneath a worker's loop and between two chores. */
  private Path lateTask() throws IOException {
    ScriptedTrace script =
        script()
            .enter(SERVLET)
            .enter("app.A.get")
            .enter("lib.Async.submit")
            .handOff(1)
            .exit()
            .exit()
            .exit();
    script.on(2).enter("lib.Pool.work").call("app.A.chore");
    script
        .begin(1)
        .enter("lib.Task.run")
        .enter("app.A.step")
        .call("app.A.detail")
        .exit()
        .exit()
        .end();
    return script.call("app.A.chore").exit().finish();
  }

  private List<String> tree(Object... arguments) throws IOException {
    return CsvRows.cells(
        CsvRows.ofActivities(this, arguments),
        "concept:instance",
        "concept:name",
        "depth",
        "parentInstance",
        "waitedNanos");
  }

  @Test
  void aFollowedCallStandsBeneathTheNearestKeptCallAboveTheHandOff() throws Exception {
    Path trace = lateTask();

    assertThat(tree("--case", "request", "--scope", "app", trace))
        .containsExactly(
            "1 Servlet.service 1 - -", "2 A.get 2 1 -", "7 A.step 3 2 100", "8 A.detail 4 7 -");
    assertThat(tree("--case", "request", "--scope", "app", "--max-depth", "3", trace)).hasSize(3);
    XLog standard = convert("--case", "request", "--scope", "app", trace);
    assertThat(values(standard.get(0), "waitedNanos"))
        .containsExactly(null, null, null, null, "100", null, null, null);
    assertThat(value(standard.get(0).get(4), "parentInstance")).isEqualTo("2");
  }

  @Test
  void caseMethodsAreFollowedUnlessTheUserRefuses() throws Exception {
    Path trace = lateTask();

    assertThat(stories(convert("--no-follow", "--case-method", "app.A#get", trace)))
        .containsExactly("A.get #2: get( submit())");
    assertThat(stories(convert("--case-method", "app.A#get", trace)))
        .containsExactly("A.get #2: get( submit()) run( step( detail()))");
    assertThat(stories(convert("--no-follow", "--case", "request", trace)))
        .containsExactly("A.get #1: service( get( submit()))");
  }

  @Test
  void aThreadsCaseKeepsItsNameWhenAllItsCallsRunElsewhere() throws Exception {
    assertThat(
            stories(
                convert("--case=thread", "--follow", "--include", "*#step:*#chore", lateTask())))
        .containsExactly("thread 1 (t1): step()", "thread 2 (t2): chore() chore()");
  }

  @Test
  void aServletInATaskIsARequestOfItsOwnButAHandlersExchangeIsPassedOn() throws Exception {
    String exchange = "(Lcom/sun/net/httpserver/HttpExchange;)V";
    ScriptedTrace script = script().enter("app.H.handle" + exchange).handOff(1).handOff(2).exit();
    script.on(2).begin(1).call("app.H.lambda$handle$0" + exchange).end();
    script.begin(2).enter(SERVLET).call(SERVLET).exit().end();

    assertThat(stories(convert("--case", "request", script.finish())))
        .map(story -> story.substring(story.indexOf('#')))
        .containsExactly("#1: handle() lambda$handle$0()", "#3: service( service())");
  }

  @Test
  void anEventLoopThatARequestStartedServesOtherRequests() throws Exception {
    String mapping = "@org.springframework.web.bind.annotation.GetMapping";
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("t.zip"));
    trace
        .enter("app.A.get", mapping)
        .handOff(1, HandOffKind.THREAD)
        .handOff(2, HandOffKind.COROUTINE)
        .exit();
    trace
        .on(2)
        .begin(1)
        .enter("lib.Loop.run")
        .call("app.A.get", mapping)
        .call("lib.Loop.select")
        .call("app.A.get", mapping)
        .exit()
        .end();
    trace.on(3).begin(2).call("app.A.get", mapping).end().drop(2);

    assertThat(stories(convert("--case", "request", trace.finish())))
        .containsExactly("A.get #1: get() run() get()", "A.get #3: get()", "A.get #5: get()");
  }

  /** A trace cannot tell a queued task from a cancelled timeout, which many requests have. */
  @Test
  void aTaskThatNeverBeginsLeavesItsCaseComplete() throws Exception {
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("t.zip"));
    trace.enter(ScriptedTrace.SERVLET).handOff(1).exit();
    trace
        .enter(ScriptedTrace.SERVLET)
        .handOff(2, HandOffKind.TIMER)
        .handOff(3, HandOffKind.STAGE)
        .handOff(4)
        .drop(4)
        .exit();

    assertThat(
            convert("--case", "request", trace.finish()).stream()
                .map(each -> value(each, "incomplete")))
        .containsExactly("false", "false");
  }

  @Test
  void aStageRunsUntilItIsDroppedAndAnOpenTaskLeavesItsCaseIncomplete() throws Exception {
    ScriptedTrace script =
        script().enter(SERVLET).handOff(1, HandOffKind.STAGE).handOff(2).exit().on(2);
    script.begin(1).call("app.A.first").end().begin(1).drop(1).call("app.A.second").end();
    script.begin(1).call("app.A.late").end().begin(2).enter("app.A.stuck");

    assertThat(stories(convert("--case", "request", script.finish())))
        .containsExactly("A.first #1: service() first() second() stuck( ...");
  }

  @Test
  void anEndlessChainOfTasksStaysInItsCaseAtALimitedDepth() throws Exception {
    ScriptedTrace script = script().enter(SERVLET).handOff(1).exit();
    for (int task = 1; task <= 1500; task++) {
      script.begin(task).enter("app.A.tick").handOff(task + 1).exit().end();
    }

    List<CSVRecord> rows = CsvRows.ofActivities(this, "--case", "request", script.finish());

    assertThat(CsvRows.cells(rows, "depth", "parentInstance"))
        .hasSize(1501)
        .endsWith("1001 1000", "1001 1000");
  }

  @Test
  void tooManyPendingTasksAreCounted() throws Exception {
    ScriptedTrace script = script().enter(SERVLET);
    for (int task = 1; task <= 200_002; task++) {
      script.handOff(task);
    }
    script.exit().begin(2).call("app.A.lost").end().begin(3).call("app.A.found").end();

    Outcome outcome = run("--case", "request", script.finish(), "-");

    assertThat(outcome.err())
        .hasSize(2)
        .last()
        .asString()
        .contains("the oldest 2 were not followed");
    assertThat(outcome.out()).contains("found").doesNotContain("lost");
  }

  @Test
  void followingNeedsHandOffsAndACaseThatIsNoObject() throws Exception {
    assertThat(run("--follow", plain("t", TRACE), "-").err())
        .singleElement()
        .asString()
        .contains("--follow needs hand-offs");
    assertThat(run("--follow", "--case", "object", lateTask(), "-").exitCode()).isEqualTo(2);
  }

  /** What a call would stand beneath. Request 0 is none. */
  private record Context(int request, int keptCall, int depth, boolean isTask) {}

  @Test
  void inRandomRunsEveryCallHasItsOwnRequestAndParent() throws Exception {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      ScriptedTrace script = script();
      List<ArrayDeque<Context>> stacks =
          Stream.generate(ArrayDeque<Context>::new).limit(4).toList();
      Map<Long, Context> origins = new HashMap<>();
      List<Long> queue = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      int calls = 0;
      for (int step = 0; step < 3000; step++) {
        int thread = random.nextInt(stacks.size());
        ArrayDeque<Context> stack = stacks.get(thread);
        Context above = stack.isEmpty() ? new Context(0, 0, 0, false) : stack.peek();
        script.on(thread + 1);
        int choice = random.nextInt(10);
        if (choice < 3) {
          boolean begins = above.request == 0 && random.nextBoolean();
          boolean own = random.nextBoolean();
          script.enter(begins ? SERVLET : own ? "app.A.f" : "lib.B.g");
          int request = begins ? calls + 1 : above.request;
          boolean kept = begins || (own && request != 0);
          calls++;
          stack.push(
              new Context(
                  request, kept ? calls : above.keptCall, above.depth + (kept ? 1 : 0), false));
          if (kept) {
            expected.add(
                "#"
                    + request
                    + " "
                    + calls
                    + " "
                    + (above.depth + 1)
                    + " "
                    + (begins ? "-" : above.keptCall));
          }
        } else if (choice == 3) {
          long task = origins.size() + 1L;
          script.handOff(task);
          origins.put(task, above);
          queue.add(task);
        } else if (choice == 4) {
          long task =
              queue.isEmpty() || random.nextInt(5) == 0
                  ? 0
                  : queue.remove(random.nextInt(queue.size()));
          Context origin = origins.getOrDefault(task, new Context(0, 0, 0, false));
          script.begin(task);
          stack.push(new Context(origin.request, origin.keptCall, origin.depth, true));
        } else if (!stack.isEmpty()) {
          script = stack.pop().isTask ? script.end() : script.exit();
        }
      }

      List<CSVRecord> rows =
          CsvRows.ofActivities(this, "--case", "request", "--scope", "app", script.finish());

      assertThat(
              CsvRows.cells(
                  rows, "case:concept:name", "concept:instance", "depth", "parentInstance"))
          .as("seed %d", seed)
          .map(row -> row.substring(row.indexOf('#')))
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(rows).anyMatch(row -> !row.get("waitedNanos").isEmpty());
    }
  }
}
