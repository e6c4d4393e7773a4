package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Data;

class ValuesIT {
  @TempDir Path folder;

  /** Returns {@code value:type}, or a list of those. */
  static String typed(XAttribute attribute) {
    if (attribute instanceof XAttributeList list) {
      return list.getCollection().stream()
          .map(ValuesIT::typed)
          .collect(Collectors.joining(",", "[", "]"));
    }
    return attribute
        + (attribute.hasAttributes() ? ":" + Xes.value(attribute, "swevent:valueType") : "");
  }

  @OnEachJdk(since = 17)
  void valuesComeBackUnchangedThroughOpenXes(Jdk jdk) throws Exception {
    Program.of(jdk, folder, Data.class).trace("values=true,callsites=true");
    XLog log = Xes.convert(folder);

    assertThat(values(log, "call", "primitives", "params"))
        .containsExactly(
            "[true:boolean,-1:byte,é:char,2:short,3:int,-9223372036854775808:long,0.1:float,NaN:double]");
    assertThat(values(log, "returning", "primitives", "returnValue"))
        .containsExactly("0.25:double");
    List<String> texts = new ArrayList<>(Data.AWKWARD);
    texts.add("x".repeat(255) + "… (1257 characters)");
    texts.add("nul \\u0000 half \\ud800");
    texts.replaceAll(text -> text + ":java.lang.String");
    assertThat(values(log, "return", "text", "returnValue")).isEqualTo(texts);
    assertThat(values(log, "calling", "text", "params"))
        .isEqualTo(texts.stream().map(text -> "[" + text + "]").toList());
    List<String> objects = values(log, "call", "object", "params");
    assertThat(objects.stream().map(text -> text.replaceFirst("@[1-9]\\d*", "@id")))
        .containsExactly(
            "[null:null]",
            "[7:java.lang.Integer]",
            "[1.5:java.lang.Float]",
            "[c:java.lang.Character]",
            "[false:java.lang.Boolean]",
            "[RED:programs.Data$Colour]",
            "[int[]@id:int[]]",
            "[int[]@id:int[]]",
            "[programs.Lifetimes$Kept@id:programs.Lifetimes$Kept]");
    assertThat(objects.get(6)).isEqualTo(objects.get(7));
    assertThat(values(log, "returning", "repeat", "returnValue"))
        .as("a call into untraced code")
        .hasSize(2);
  }

  @Test
  void theFlagsAreTrueOnlyWhenTheyAre() throws Exception {
    Program.of(Jdk.current(), folder, Data.class).trace("");
    XLog log = Xes.convert(folder);

    assertThat(Xes.value(log, "swevent:hasData")).isEqualTo("false");
    assertThat(Xes.value(log, "swevent:hasException")).isEqualTo("false");
  }

  private static List<String> values(XLog log, String type, String method, String key) {
    return Xes.events(log).stream()
        .filter(
            event ->
                Xes.value(event, "swevent:type").equals(type)
                    && Xes.value(event, "swevent:callee-method").equals(method))
        .map(event -> typed(event.getAttributes().get("swevent:" + key)))
        .toList();
  }
}
