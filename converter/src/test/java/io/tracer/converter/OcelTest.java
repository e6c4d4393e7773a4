package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.converter.calls.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OcelTest extends Converting {
  private static List<JsonObject> all(JsonObject holder, String key) {
    return holder.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static String text(JsonObject holder, String key) {
    assertThat(holder.getAsJsonPrimitive(key).isString()).as("%s of %s", key, holder).isTrue();
    return holder.get(key).getAsString();
  }

  /** Converts, and checks what the standard and pm4py ask of every log. */
  private JsonObject ocel(Object... inputsAndOptions) throws IOException {
    Path file = folder.resolve("log.jsonocel");
    Outcome outcome = run(Stream.concat(Stream.of(inputsAndOptions), Stream.of(file)).toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    JsonObject log = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    assertThat(log.keySet()).containsOnly("objects", "objectTypes", "events", "eventTypes");
    for (String kind : List.of("object", "event")) {
      Map<String, List<String>> declared = new HashMap<>();
      for (JsonObject type : all(log, kind + "Types")) {
        declared.put(
            text(type, "name"),
            all(type, "attributes").stream().map(each -> text(each, "name")).toList());
      }
      assertThat(all(log, kind + "s")).map(each -> text(each, "id")).doesNotHaveDuplicates();
      for (JsonObject each : all(log, kind + "s")) {
        assertThat(declared).containsKey(text(each, "type"));
        for (JsonObject attribute : all(each, "attributes")) {
          assertThat(declared.get(text(each, "type"))).contains(text(attribute, "name"));
          assertThat(text(attribute, "value")).isNotNull();
          assertThat(attribute.has("time")).isEqualTo(kind.equals("object"));
        }
      }
    }
    Set<String> related = new HashSet<>();
    for (JsonObject event : all(log, "events")) {
      assertThat(text(event, "time")).matches("[-\\d]{10}T[:\\d]{8}\\.\\d{6}Z");
      assertThat(all(event, "relationships"))
          .map(each -> text(each, "qualifier"))
          .startsWith("case", "thread");
      all(event, "relationships").forEach(each -> related.add(text(each, "objectId")));
    }
    assertThat(all(log, "objects"))
        .map(each -> text(each, "id"))
        .containsExactlyInAnyOrderElementsOf(related);
    return log;
  }

  private static List<String> events(JsonObject log) {
    return all(log, "events").stream()
        .map(
            event ->
                text(event, "type")
                    + all(event, "relationships").stream()
                        .skip(1)
                        .map(each -> text(each, "objectId"))
                        .toList())
        .toList();
  }

  @Test
  void aCallRelatesToItsThreadAndToItsReceiverUnderItsRuntimeClass() throws IOException {
    JsonObject log = ocel(plain("trace", TRACE));
    assertThat(events(log))
        .containsExactly(
            "Main.main[thread 1]",
            "Cart.<init>[thread 1, app.BigCart@7]",
            "Cart.add[thread 1, app.BigCart@7]",
            "Log.write[thread 1]",
            "Cart.add[thread 1, app.BigCart@7]",
            "Worker.run[thread 2, lib.Worker@8]",
            "Cart.add[thread 2, app.BigCart@7]");
    assertThat(all(log, "objectTypes"))
        .map(each -> text(each, "name"))
        .containsExactly("app.BigCart", "case", "lib.Worker", "thread");
    assertThat(text(all(log, "events").get(0), "time")).isEqualTo("2026-03-04T05:06:07.001000Z");
  }

  @Test
  void filtersLeaveNoObjectWithoutAnEvent() throws IOException {
    assertThat(
            events(
                ocel(
                    plain("trace", TRACE),
                    "--case=object",
                    "--include=app.Cart#add",
                    "--thread=2")))
        .containsExactly("Cart.add[thread 2, app.BigCart@7]");
  }

  @Test
  void aJdkProxyGoesByItsInterface() throws IOException {
    String trace =
        "VS:0\nTB:0:1\nOA:1:jdk/proxy2/$Proxy9:7\nMN:2:1:app/Carts:find:7\nMX:3:1:app/Carts:find\nVD:4\n";
    assertThat(events(ocel(plain("trace", trace))))
        .containsExactly("Carts.find[thread 1, app.Carts@7]");
  }

  @Test
  void eachInputHasObjectsOfItsOwn() throws IOException {
    Path other = plain("other", TRACE.replace("BigCart", "SmallCart"));
    assertThat(events(ocel(plain("trace", TRACE), other, "--include=*#<init>")))
        .containsExactly(
            "Cart.<init>[1/thread 1, 1/app.BigCart@7]",
            "Cart.<init>[2/thread 1, 2/app.SmallCart@7]");
  }

  @Test
  void aTextThatLooksLikeAnObjectIsNone() throws IOException {
    JsonObject log = ocel(recorded("values.zip", List.of("a.B@5", "java.lang.String@6", "\"\n")));
    assertThat(events(log)).containsExactly("B.f[thread 1]");
    assertThat(all(all(log, "events").get(0), "attributes"))
        .map(each -> text(each, "value"))
        .contains("a.B@5", "\"\n", "threw", "x.Oops");
  }
}
