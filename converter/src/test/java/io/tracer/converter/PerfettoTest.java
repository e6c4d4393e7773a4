package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PerfettoTest extends Converting {
  private Path json() {
    return folder.resolve("log.json");
  }

  private List<JsonObject> records(String phases) throws IOException {
    return JsonParser.parseString(Files.readString(json()))
        .getAsJsonObject()
        .getAsJsonArray("traceEvents")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .filter(record -> phases.contains(record.get("ph").getAsString()))
        .toList();
  }

  /** Each call is on an object of its own, so no single case is deep, but the thread is. */
  @Test
  void slicesStopAtTheDepthThatPerfettoCanShow() throws Exception {
    StringBuilder trace = new StringBuilder("VS:0\n");
    for (int i = 1; i <= 1200; i++) {
      trace.append(i <= 600 ? "MN:" + i + ":1:A:f:" + i + "\n" : "MX:" + i + ":1:A:f\n");
    }
    Path deep = plain("t", trace + "VD:1201\n");

    for (String kind : List.of("thread", "object")) {
      assertThat(run("--case", kind, deep, json()).err())
          .anyMatch(line -> line.contains("left out 88 calls nested deeper than 512"));
      assertThat(records("B")).hasSize(512);
      assertThat(records("E")).hasSize(512);
    }
  }

  @Test
  void theInstanceIsOnASlicesEndOrElseOnItsBegin() throws Exception {
    Path unzipped = Files.createDirectory(json().resolveSibling("unzipped"));
    Files.writeString(unzipped.resolve("trace"), TRACE);
    Files.writeString(
        unzipped.resolve("info"), "format=1\nstart.stamp=0\nstart.epochNanos=0\nscope=all\n");
    run(unzipped, json());

    assertThat(records("BE"))
        .filteredOn(record -> record.toString().contains("instanceId"))
        .map(record -> record.get("ph").getAsString() + " " + record.get("name").getAsString())
        .containsExactly(
            "E app.Cart.<init>",
            "E app.Cart.add",
            "E app.Cart.add",
            "B lib.Worker.run",
            "E app.Cart.add");
  }

  @Test
  void oneArrowLeadsFromTheOriginToEachRunOfATask() throws Exception {
    ScriptedTrace script =
        new ScriptedTrace(folder.resolve("t.zip")).enter("app.A.origin").handOff(1).exit();
    script
        .on(2)
        .begin(1)
        .handOff(2)
        .end()
        .on(3)
        .begin(2)
        .call("app.A.first")
        .call("app.A.second")
        .end();

    run("--follow", script.finish(), json());

    assertThat(records("sf"))
        .map(JsonObject::toString)
        .containsExactly(
            "{'ph':'s','name':'hand-off','cat':'hand-off','id':1,'pid':1,'tid':1,'ts':2.000}"
                .replace('\'', '"'),
            "{'ph':'f','name':'hand-off','cat':'hand-off','id':1,'pid':1,'tid':3,'ts':8.000,'bp':'e','args':{'waitedNanos':200}}"
                .replace('\'', '"'));
  }
}
