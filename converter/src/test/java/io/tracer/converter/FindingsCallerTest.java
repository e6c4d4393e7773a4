package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.tracer.model.internal.facts.Role;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A finding names a method beneath which its statements ran. */
class FindingsCallerTest extends Converting {
  /** Each word is a call by the servlet: an own method with one query, or a bare query. */
  @ParameterizedTest
  @CsvSource({
    "types parse parse parse parse parse parse, app.A.parse 6",
    "types types types parse parse parse, lib.Servlet.service 6",
    "? ? ? ? ?, lib.Servlet.service 5",
    "parse parse parse parse parse ? ? ? ? ?, app.A.parse 5|lib.Servlet.service 5"
  })
  void alsoWhereAFrameworkLoopsAfterTheHandler(String calls, String findings) throws IOException {
    Map<String, String> info = new HashMap<>(ScriptedTrace.WITH_ROLES);
    info.put("external", "sql");
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("run.zip"), 0, info);
    trace.request(1).enter("app.A.filter");
    trace.enter(ScriptedTrace.SERVLET).role(Role.REQUEST, Role.Basis.ENTRY);
    trace.enter("app.A.form").role(Role.REQUEST, Role.Basis.MAPPING).exit();
    for (String call : calls.split(" ", -1)) {
      if (call.equals("?")) {
        query(trace);
      } else {
        query(trace.enter("app.A." + call)).exit();
      }
    }
    trace.exit().exit().answer(1, 200).end();

    List<JsonElement> found =
        JsonParser.parseString(run("summary", "--json", trace.finish()).out())
            .getAsJsonObject()
            .getAsJsonArray("findings")
            .asList();

    assertThat(found)
        .map(JsonElement::getAsJsonObject)
        .map(
            each -> each.get("caller").getAsString().replaceFirst("\\(.*", " ") + each.get("count"))
        .containsExactlyInAnyOrder(findings.split("\\|", -1));
  }

  private static ScriptedTrace query(ScriptedTrace trace) {
    trace.enter("external.sql.h2.SELECT types").role(Role.SQL, Role.Basis.ENTRY);
    return trace.attribute("db.query.text", "select * from types").exit();
  }
}
