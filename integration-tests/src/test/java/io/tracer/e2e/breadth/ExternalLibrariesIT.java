package io.tracer.e2e.breadth;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option {@code external} on real clients, databases and brokers. */
@Tag("slow")
class ExternalLibrariesIT {
  static final Service DATABASES = Service.of("databases", "");
  private static final Service BROKERS = Service.of("brokers", "");
  private static final String OPTIONS = "scope=app,external";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"'', scope=app", "old, scope=app", "'', include=com.acme.*:okhttp3.*:org.apache.*"})
  void eachClientsRequestIsOneStepInItsOwnCase(String release, String scope) throws Exception {
    Program clients = Service.of("clients", release).program(Jdk.current(), folder);
    Command.Result untraced = clients.untraced().run().succeeded();

    Command.Result traced = clients.traced(scope + ",external,values").run().succeeded();

    assertThat(traced.out()).isEqualTo(untraced.out());
    assertThat(traced.err()).doesNotContain("lack", "lost");
    XLog log =
        Activities.convert(
            folder,
            "--case-method",
            "*Main#fetch",
            "--follow",
            "--include",
            "*Main#fetch:external.*");
    assertThat(log)
        .hasSize(12 * 13)
        .allSatisfy(
            each -> {
              assertThat(each).hasSize(2);
              String path = Xes.value(each.get(0), "param2");
              assertThat(Xes.value(each.get(1), "url.path")).isEqualTo(path);
              assertThat(Xes.value(each.get(1), "concept:name"))
                  .isEqualTo("GET " + path.replaceAll("\\d+", "{id}"));
              assertThat(
                      Xes.value(each.get(1), "outcome")
                          + " "
                          + Xes.value(each.get(1), "http.response.status_code"))
                  .isEqualTo(
                      path.equals("/refused")
                          ? "threw null"
                          : path.equals("/missing") ? "returned 404" : "returned 200");
            });
    assertThat(count("--case-method", "*Stock#fetch", "--max-depth", 1))
        .containsOnly(entry("fetch", 24L), entry("!fetch", 2L));
    assertThat(count("--case-method", "*#giveUp", "--include", "external.*"))
        .containsOnly(entry("!GET /slow", 1L));
  }

  @Test
  void eachDatabaseBehindAPoolHasItsOwnStatements() throws Exception {
    try (Command.Running postgres = startPostgres(folder)) {
      DATABASES
          .from("com.acme.web.Main", "jdbc:h2:mem:", "jdbc:sqlite::memory:", urlOf(postgres))
          .program(Jdk.current(), folder)
          .trace(OPTIONS);
      postgres.finish();
    }

    XLog log = Activities.convert(folder, "--case-method", "*Main#work");
    String work =
        "work(CREATE TABLE pets INSERT pets COMMIT UPDATE pets !SELECT nowhere ROLLBACK nameOf(SELECT pets))";

    assertThat(Activities.trees(log)).containsExactly(work, work, work);
    assertThat(
            log.stream()
                .map(
                    each ->
                        each.stream()
                            .map(event -> Xes.value(event, "db.system.name"))
                            .filter(Objects::nonNull)
                            .distinct()
                            .toList()))
        .containsExactly(List.of("h2database"), List.of("sqlite"), List.of("postgresql"));
    assertThat(Xes.value(log.get(2).get(2), "db.operation.batch.size")).isEqualTo("3");
    assertThat(new Command(folder, "unzip").with("-p", "trace.zip").run().out())
        .contains("where id in (?)")
        .doesNotContain("hush");
  }

  @Test
  void aStatementGoesToTheDatabaseThatGetsItOrIsNoStep() throws Exception {
    for (String options :
        List.of(OPTIONS, "external,include=com.acme.*:org.h2.jdbc.*:org.apache.*")) {
      DATABASES.from("com.acme.web.Layers").program(Jdk.current(), folder).trace(options);

      XLog log =
          Activities.convert(
              folder,
              "--case-method",
              "*#try*",
              "--include",
              "*Layers#try*:*Layers#feed:external.*");
      assertThat(Activities.trees(log))
          .containsExactly(
              "tryUnlistedDriver(DELETE facts COMMIT)",
              "tryKeptStatementAndBareCommit(COMMIT SELECT pets)",
              "tryLazyConnection(DELETE pets COMMIT)",
              "tryProcedure(CALL feed(feed(SELECT pets)))",
              "tryPreparingOnAnotherThread(UPDATE pets COMMIT)");
      assertThat(log.stream().map(each -> valuesOfSteps(each, "swevent:callee-class")))
          .startsWith(Set.of("other_sql"))
          .containsOnlyOnce(Set.of("other_sql"))
          .containsOnly(Set.of("other_sql"), Set.of("h2database"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "old"})
  void okHttpsStepIsWhatItReallySends(String release) throws Exception {
    Program program =
        Service.of("clients", release)
            .from("com.acme.web.Cached", "cache")
            .program(Jdk.current(), folder);

    assertThat(program.traced(OPTIONS + ",propagate").run().succeeded().out())
        .isEqualTo("/rates true\n/moved true\n/prices true\n");

    XLog log =
        Activities.convert(folder, "--case-method", "*#fetch", "--include", "*#fetch:external.*");
    assertThat(Activities.trees(log))
        .containsExactly("fetch(GET /rates)", "fetch", "fetch", "fetch(GET /moved)");
    assertThat(valuesOfSteps(log.get(3), "server.address")).containsExactly("127.0.0.1");
    assertThat(valuesOfSteps(log.get(3), "http.response.status_code")).containsExactly("200");
  }

  @Test
  void aJmsProducerOfActiveMqClassicSends() throws Exception {
    BROKERS.from("com.acme.web.OnClassic").program(Jdk.current(), folder).trace(OPTIONS);

    assertThat(count("--link", "--case-method", "*#place"))
        .containsOnlyKeys("place(send orders(process orders) send orders)");
  }

  private static Set<String> valuesOfSteps(XTrace each, String key) {
    return each.stream()
        .filter(event -> Xes.value(event, "role") != null)
        .map(event -> Xes.value(event, key))
        .collect(Collectors.toSet());
  }

  @Test
  void eachOfKafkasRecordsIsSentOnceAndIsACase() throws Exception {
    try (Command.Running broker =
        BROKERS.from("com.acme.web.OnKafka").program(Jdk.current(), folder).untraced().start()) {
      Program program =
          BROKERS
              .from("com.acme.web.OnKafka", "" + Service.portOf(broker))
              .program(Jdk.current(), folder);
      for (String options :
          List.of(
              OPTIONS + ",values,callsites",
              "external,values,include=com.acme.*:org.apache.kafka.clients.consumer.*")) {
        assertThat(program.traced(options).run().succeeded().err())
            .doesNotContain("lack", "lost", "not seen");
        program.trace();

        assertThat(count("--case-method", "*#place", "--include", "external.*"))
            .containsOnly(
                entry("send loop", 10L),
                entry("send partition", 10L),
                entry("send spring", 10L),
                entry("!send loop", 1L));
        assertThat(messages())
            .containsOnly(
                entry("process loop(handle)", 9L), entry("process loop(!handle reject)", 1L),
                entry("process partition(handle)", 9L),
                    entry("process partition(!handle reject)", 1L),
                entry("process spring(handle)", 9L), entry("!process spring(!handle)", 1L));
        assertEachOrderIsHandledWhereItWasPlaced("param3");
        assertThat(new Command(folder, "unzip").with("-p", "trace.zip", "details").run().out())
            .as("a key that another cluster's record at that offset lacks")
            .containsPattern(":sent:kafka loop \\d+ \\d+ \\d{13}\n");
      }
      broker.finish();
    }
  }

  @Test
  void aRecordIsOneCaseWithItsHandlerHoweverTheLoopIsWritten() throws Exception {
    try (Command.Running broker =
        BROKERS.from("com.acme.web.OnKafka").program(Jdk.current(), folder).untraced().start()) {
      Command.Result run =
          BROKERS
              .from("com.acme.web.KafkaLoops", "" + Service.portOf(broker))
              .program(Jdk.current(), folder)
              .withDefaults("values")
              .run()
              .succeeded();
      broker.finish();
      assertThat(run.err())
          .contains("1 message received but not seen")
          .doesNotContain("lack", "lost");
    }

    Map<String, Long> expected = new HashMap<>();
    for (String topic :
        List.of(
            "counted-first", "values", "copied", "for-each", "peeked", "found-first", "batch")) {
      expected.put("process " + topic + "(handle)", 2L);
      expected.put("!process " + topic + "(!handle)", 1L);
    }
    expected.put("process checked-first(reject handle)", 2L);
    expected.put("!process checked-first(reject !handle)", 1L);
    expected.put("process broken-off(handle)", 2L);
    expected.put("process stream(reject)", 3L);
    expected.put("process loop", 3L);
    assertThat(count("--case", "message", "--include", "process *:*#handle:*#reject:*#commit"))
        .isEqualTo(expected);

    XLog orders =
        Activities.convert(
            folder,
            "--link",
            "--case-method",
            "*#place",
            "--include",
            "*#place:external.*:*#handle:*#reject:*#confirm");
    assertThat(orders)
        .hasSize(30)
        .allSatisfy(
            each -> {
              String order = Activities.firstArguments(each, "place").get(0);
              assertThat(Activities.firstArguments(each, "confirm")).containsOnly(order);
              assertThat(Activities.firstArguments(each, "handle")).allMatch(order::equals);
            });
    assertThat(Activities.trees(orders))
        .filteredOn(tree -> tree.contains("stream"))
        .hasSize(3)
        .allMatch(tree -> tree.contains("process stream(reject send loop(process loop(confirm)))"));
  }

  @Test
  void soIsEachMessageOfJms() throws Exception {
    BROKERS
        .from("com.acme.web.OnArtemis")
        .program(Jdk.current(), folder)
        .trace(OPTIONS + ",values");

    assertEachOrderIsHandledWhereItWasPlaced("param1");
    assertThat(count("--case-method", "*#place", "--follow", "--include", "external.*"))
        .containsOnly(
            entry("send lambda", 10L), entry("send loop", 10L), entry("send spring", 10L));
    assertThat(messages())
        .containsOnly(
            entry("process lambda(handle)", 9L), entry("!process lambda(!handle)", 1L),
            entry("process loop(handle)", 9L), entry("process loop(!handle reject)", 1L),
            entry("process spring(handle)", 9L), entry("!process spring(!handle)", 1L));
  }

  static Command.Running startPostgres(Path folder) throws Exception {
    return DATABASES
        .from("com.acme.web.Postgres")
        .program(Jdk.current(), folder)
        .untraced()
        .start();
  }

  static String urlOf(Command.Running postgres) throws Exception {
    return "jdbc:postgresql://127.0.0.1:" + Service.portOf(postgres) + "/postgres?user=postgres";
  }

  private void assertEachOrderIsHandledWhereItWasPlaced(String order) throws Exception {
    XLog log =
        Activities.convert(
            folder,
            "--link",
            "--case-method",
            "*#place",
            "--include",
            "*#place:external.*:*Orders#handle");
    assertThat(log.stream().filter(each -> each.size() > 2))
        .hasSize(30)
        .allSatisfy(
            each -> {
              assertThat(Activities.tree(each).replace("!", ""))
                  .matches("place\\(send (\\w+)\\(process \\1\\(handle\\)\\)\\)");
              assertThat(Xes.value(each.get(3), "param1")).isEqualTo(Xes.value(each.get(0), order));
            });
  }

  private Map<String, Long> messages() throws Exception {
    return count("--case", "message", "--include", "process *:*Orders#handle:*Orders#reject");
  }

  private Map<String, Long> count(Object... options) throws Exception {
    return Activities.trees(Activities.convert(folder, options)).stream()
        .collect(Collectors.groupingBy(tree -> tree, Collectors.counting()));
  }
}
