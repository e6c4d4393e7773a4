package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.serving.Gossip;
import programs.steps.Registry;
import programs.steps.Uploads;

/** The option {@code external}, with nothing but the JDK. */
class ExternalStepsIT {
  private static final List<String> BY_OWNER =
      List.of("--case-method", "*Registry#list", "--include", "*#list:*#load:SELECT *:GET *");

  @TempDir Path folder;

  @OnEachJdk
  void eachStepCountsOnceBeneathItsCallerAndHasNoSecret(Jdk jdk) throws Exception {
    Program.of(jdk, folder, Registry.class, 1).traceUnharmed("external,exclude=*#lambda$wrapping*");

    XLog log = Activities.convert(folder, BY_OWNER);
    assertThat(Activities.trees(log))
        .containsExactly(
            "list(load(SELECT pets) GET /photos/{id})", "list(load(SELECT pets) GET /photos/{id})");
    XEvent query = log.get(0).get(2);
    assertThat(Xes.value(query, "db.query.text"))
        .isEqualTo("select * from pets where owner = ? and tag = ?");
    assertThat(Xes.value(query, "db.system.name")).isEqualTo("other_sql");
    assertThat(Xes.value(query, "db.query.parameter.0")).isNull();
    XEvent request = log.get(0).get(3);
    assertThat(
            Stream.of("concept:name", "server.address", "url.path", "http.response.status_code")
                .map(key -> Xes.value(request, key)))
        .containsExactly("GET /photos/{id}", "127.0.0.1", "/photos/{id}", "404");
    assertThat(new Command(folder, "unzip").with("-p", "trace.zip").run().out())
        .contains("SELECT pets")
        .doesNotContain("hush");
    assertThat(Activities.trees(Activities.convert(folder, BY_OWNER, "--skip", "external")))
        .containsExactly("list", "list");
  }

  @OnEachJdk
  void aStreamedUploadHasTheStatusOfItsAnswer(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Uploads.class, 500, 401, 307);
    assertThat(program.traced("scope=app,external,quiet").run())
        .isEqualTo(program.untraced().run());

    assertThat(Activities.convert(folder, "--case-method", "*#post"))
        .map(
            each ->
                Xes.value(each.get(1), "outcome")
                    + " "
                    + Xes.value(each.get(1), "http.response.status_code"))
        .isEqualTo(
            Collections.nCopies(3, List.of("returned 500", "returned 401", "returned 307")).stream()
                .flatMap(List::stream)
                .toList());
  }

  @Test
  void neitherAPathNorAThreadsNameHoldsARequestsToken() throws Exception {
    Trace trace = Program.of(Jdk.current(), folder, Gossip.class).trace("scope=app,external");

    assertThat(trace.calls("mail").get(0).threadName()).isEqualTo("mail-{id}");
    assertThat(new Command(folder, "unzip").with("-p", "trace.zip").run().out())
        .contains("GET /reset/{id}", ":fetching\n")
        .doesNotContain("hush");
  }

  @Test
  void kindsPatternsAndValuesChooseWhatIsRecorded() throws Exception {
    program(1).trace("scope=app,external=sql:http,values,exclude=GET *");

    XLog log = Activities.convert(folder, BY_OWNER);
    assertThat(Activities.trees(log)).containsExactly("list(SELECT pets)", "list(SELECT pets)");
    assertThat(Xes.value(log.get(1).get(1), "db.query.parameter.0")).isEqualTo("4702");
    assertThat(Files.getPosixFilePermissions(folder.resolve("trace.zip")))
        .isEqualTo(Files.getPosixFilePermissions(folder.resolve("log.xes")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void withoutTheOptionTheSummarySuggestsIt() throws Exception {
    program(1).trace("scope=app");

    assertThat(trace2xes("summary", "trace.zip").succeeded().out())
        .contains("libraries for sql, http.")
        .doesNotContain("SELECT");
    assertThat(trace2xes("--case", "message", "trace.zip", "none.xes").err())
        .contains("external=messages");
  }

  @Test
  void stepsThatMultiplyAreFindingsAndDifferences() throws Exception {
    program(1).trace("scope=app,external");
    trace2xes("trace.zip", "before.calls").succeeded();
    assertThat(repeats()).isEmpty();
    program(1).trace("scope=app,external");
    trace2xes("diff", "before.calls", "trace.zip").succeeded();

    program(5).trace("scope=app,external");

    String caller = " 10 programs.steps.Registry.list(programs.steps.Registry$Pets,int,int,int) 1";
    assertThat(repeats())
        .containsExactly(
            "repeated-query SELECT pets" + caller, "repeated-request GET /photos/{id}" + caller);
    Command.Result diff = trace2xes("diff", "before.calls", "trace.zip");
    assertThat(diff.exitCode()).isEqualTo(3);
    assertThat(diff.out())
        .containsPattern("\\* +SELECT pets  \\[now 10 calls")
        .containsPattern("\\* +GET /photos/\\{id}  \\[now 10 calls");
  }

  private List<String> repeats() throws Exception {
    JsonObject summary =
        JsonParser.parseString(trace2xes("summary", "--json", "trace.zip").succeeded().out())
            .getAsJsonObject();
    return summary.getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            each ->
                Stream.of("kind", "name", "count", "caller", "cases")
                    .map(key -> each.get(key).getAsString())
                    .collect(Collectors.joining(" ")))
        .filter(line -> line.startsWith("repeated"))
        .toList();
  }

  private Program program(int times) {
    return Program.of(Jdk.current(), folder, Registry.class, times);
  }

  private Command.Result trace2xes(Object... arguments) throws Exception {
    return Project.trace2xes(folder, arguments).run();
  }
}
