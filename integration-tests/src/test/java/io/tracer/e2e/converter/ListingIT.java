package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import demo.Listing1;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Sources;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.deckfour.xes.model.XAttributeTimestamp;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.io.TempDir;

/** Listing 1 of the Software Event extension must give the six events of its Listing 2. */
class ListingIT {
  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void everyAttributeOfEveryEventIsAsSpecified(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Listing1.class)
            .trace("callsites=true,values=true,app=Demo,tier=web,node=n1,session=s1,telemetry=off");
    XLog log = Xes.convert(folder, "--case-method", "demo.A#f");

    String a = Long.toString(trace.calls("f").get(0).call().objectId());
    String b = Long.toString(trace.calls("g").get(0).call().objectId());
    assertThat(a).isNotEqualTo(b);
    int callLine = Sources.lineWith("examples/src/main/java/demo/A.java", "b.g(12, y)");
    int catchLine = Sources.lineWith("examples/src/main/java/demo/A.java", "catch (");
    int divisionLine = Sources.lineWith("examples/src/main/java/demo/B.java", "x / y");
    String f = "demo.A.f(int)";
    String g = "demo.B.g(int,int)";
    String thrown = "exThrown=java.lang.ArithmeticException";
    String thread = Long.toString(trace.calls("f").get(0).threadId());
    assertThat(Xes.events(log).stream().map(ListingIT::describe))
        .containsExactly(
            event(f, "call", "start", thread, inF("callee", a, callLine), "params=[0:int]"),
            event(
                g,
                "calling",
                "start",
                thread,
                inG(b, divisionLine),
                inF("caller", a, callLine),
                "params=[12:int,0:int]"),
            event(g, "call", "start", thread, inG(b, divisionLine), "params=[12:int,0:int]"),
            event(g, "throws", "ate_abort", thread, inG(b, divisionLine), thrown),
            event(
                f,
                "handle",
                "reassign",
                thread,
                inF("callee", a, catchLine),
                thrown,
                "exCaught=java.lang.Exception"),
            event(
                f,
                "return",
                "complete",
                thread,
                inF("callee", a, catchLine + 3),
                "returnValue=:void"));
    List<String> instances =
        Xes.events(log).stream().map(event -> Xes.value(event, "concept:instance")).toList();
    assertThat(instances.stream().map(instances::indexOf)).containsExactly(0, 1, 2, 2, 0, 0);
    assertThat(
            Xes.events(log).stream()
                .map(event -> Long.valueOf(Xes.value(event, "swevent:nanotime"))))
        .isSorted()
        .startsWith(trace.calls("f").get(0).stamp());
    assertThat(Xes.events(log))
        .allMatch(
            event -> event.getAttributes().get("time:timestamp") instanceof XAttributeTimestamp);
    assertThat(Xes.value(log, "swevent:hasData")).isEqualTo("true");
    assertThat(Xes.value(log, "swevent:hasException")).isEqualTo("true");
  }

  private static String inF(String role, String instance, int line) {
    return location(
        role,
        "class=A method=f paramSig=(int) returnSig=void filename=demo/A.java",
        instance,
        line);
  }

  private static String inG(String instance, int line) {
    return location(
        "callee",
        "class=B method=g paramSig=(int,int) returnSig=int filename=demo/B.java",
        instance,
        line);
  }

  private static String location(String role, String method, String instance, int line) {
    String all =
        " package=demo isConstructor=false "
            + method
            + " instanceId="
            + instance
            + " lineNr="
            + line;
    return all.replace(" ", " " + role + "-").trim();
  }

  private static Set<String> event(
      String name, String type, String transition, String thread, String... more) {
    String always =
        "concept:name=%s type=%s lifecycle:transition=%s threadId=%s org:resource=main"
                .formatted(name, type, transition, thread)
            + " appName=Demo appTier=web appNode=n1 appSession=s1 ";
    return new TreeSet<>(List.of((always + String.join(" ", more)).split(" ", -1)));
  }

  private static Set<String> describe(XEvent event) {
    Set<String> described = new TreeSet<>();
    event
        .getAttributes()
        .forEach(
            (key, attribute) -> {
              if (!Set.of("concept:instance", "time:timestamp", "swevent:nanotime").contains(key)) {
                described.add(key.replace("swevent:", "") + "=" + ValuesIT.typed(attribute));
              }
            });
    return described;
  }
}
