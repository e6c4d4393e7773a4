package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.facts.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the answers to requests and steps mean to {@code diff}, routes and diagrams. */
class StatusesTest extends Comparing {
  private static final String HTTP = "http.response.status_code";
  private static final String GRPC = "rpc.response.status_code";
  private int traces;

  @ParameterizedTest
  @ValueSource(strings = {"--case=run", "--case=request", "--case-method=app.A#admin"})
  void anotherAnswerOfAServerIsAChange(String cases) throws IOException {
    Path forbidden = serving(HTTP, 403);
    Path open = serving(HTTP, 200);

    assertThat(changesOf(forbidden, serving(HTTP, 403, 403), cases)).isEmpty();
    assertThat(changesOf(baseline(forbidden, cases), forbidden)).isEmpty();
    assertThat(changesOf(baseline(forbidden, cases), open))
        .containsExactly("(answers to requests): outcome GET /admin");
    assertThat(run("diff", cases, forbidden, open).out())
        .contains("GET /admin  [now status 200; before status 403]");
  }

  @Test
  void theAnswersOfAHandlerThatIsLeftOutAreNotCompared() throws IOException {
    assertThat(changesOf(serving(HTTP, 403), serving(HTTP, 200), "--exclude=*#admin")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({HTTP + ", 403, 200", GRPC + ", OK, INTERNAL"})
  void soIsAnotherAnswerToAStep(String key, String before, String after) throws IOException {
    assertThat(changesOf(baseline(asking(key, before)), asking(key, before))).isEmpty();
    assertThat(changesOf(baseline(asking(key, before)), asking(key, after)))
        .containsExactly("outcome ask > GET /admin");
  }

  @Test
  void aBaselineOfVersionOneKnowsNoStatusesAndSaysSo() throws IOException {
    Path baseline = baseline(asking(HTTP, "403"));
    Files.writeString(
        baseline,
        Files.readString(baseline).replace("calls 2", "calls 1").replace(": status 403", ""));

    Outcome outcome = run("diff", baseline, asking(HTTP, "200"));

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out()).contains("Not compared: statuses");
  }

  @ParameterizedTest
  @CsvSource({"OK, 0", "NOT_FOUND, 0", "CANCELLED, 0", "INTERNAL, 1", "DEADLINE_EXCEEDED, 1"})
  void aServerHasFailedOnlyByTheStatusesOfGrpcThatBlameIt(String status, int failures)
      throws IOException {
    assertThat(run("summary", "--json", serving(GRPC, status)).out())
        .contains("\"failures\": " + failures);
  }

  @Test
  void eachFailureOfAStepIsAVariantOfItsOwn() throws IOException {
    Path flows = folder.resolve("flows.md");

    run("--case=call", asking(GRPC, "OK", "INTERNAL", "DEADLINE_EXCEEDED"), flows);

    assertThat(flows)
        .content()
        .contains("Variant 3", "status INTERNAL", "status DEADLINE_EXCEEDED");
  }

  private Path serving(String key, Object... statuses) throws IOException {
    ScriptedTrace trace = newTrace().call("app.A.main");
    for (int i = 1; i <= statuses.length; i++) {
      trace
          .request(i)
          .describe(i, "http.request.method", "GET")
          .describe(i, "http.route", "/admin");
      trace.enter("app.A.admin").role(Role.REQUEST, Role.Basis.MAPPING).exit();
      trace.describe(i, key, statuses[i - 1]).answered(i).end().drop(i);
    }
    return trace.finish();
  }

  private Path asking(String key, String... statuses) throws IOException {
    ScriptedTrace trace = newTrace();
    for (String status : statuses) {
      trace.enter("app.A.ask").enter("external.http.host.GET /admin");
      trace.role(Role.HTTP, Role.Basis.ENTRY).exit().attribute(key, status).exit();
    }
    return trace.finish();
  }

  private ScriptedTrace newTrace() throws IOException {
    Map<String, String> info = new HashMap<>(ScriptedTrace.WITH_ROLES);
    info.put("external", "http");
    return new ScriptedTrace(folder.resolve("run" + ++traces + ".zip"), 0, info);
  }
}
