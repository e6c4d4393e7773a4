package io.tracer.converter;

import static io.tracer.converter.ScriptedTrace.SERVLET;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Test;

class RequestsAndTestsTest extends Converting {
  private static final String GET = "@org.springframework.web.bind.annotation.GetMapping";

  private ScriptedTrace script() throws IOException {
    return new ScriptedTrace(folder.resolve("t.zip"));
  }

  @Test
  void aRequestIsTheOutermostServiceCallAndNamesItsFirstOwnMethod() throws Exception {
    ScriptedTrace script = script().call("app.Main.main");
    script.enter(SERVLET).enter(SERVLET).call("app.Form.<init>").call("app.Form.setX", "accessor");
    script.enter("app.Orders.place", GET).fail().call("app.Errors.explain").exit().exit();
    script.enter(SERVLET).fail();

    XLog log = convert("--case", "request", script.finish());

    assertThat(stories(log))
        .containsExactly(
            "Orders.place #2: service( service( <init>() setX() place(!) explain()))",
            "Servlet.service #8: service(!)");
    assertThat(log).map(each -> value(each, "outcome")).containsExactly("returned", "threw");
  }

  @Test
  void withoutAServletAMappingOrAHandlerIsTheRequest() throws Exception {
    ScriptedTrace script =
        script().enter("lib.Netty.read").enter("app.A.get", "@jakarta.ws.rs.GET");
    script
        .call("app.A.other", GET)
        .exit()
        .exit()
        .call("app.H.handle(Lcom/sun/net/httpserver/HttpExchange;)V");

    assertThat(stories(convert("--case", "request", script.finish())))
        .containsExactly("A.get #2: get( other())", "H.handle #4: handle()");
  }

  @Test
  void eachRunOfATestIsACaseWithItsOutcome() throws Exception {
    String parameterized = "@org.junit.jupiter.params.ParameterizedTest";
    String testNg = "class@org.testng.annotations.Test";
    ScriptedTrace script = script().call("app.T.setUp", "@org.junit.Before");
    script.call("app.T.four", "@org.junit.Test");
    script.call("app.T.five", parameterized).enter("app.T.five", parameterized).fail();
    script
        .enter("app.N.before", testNg, "@org.testng.annotations.BeforeMethod")
        .call("app.N.helper", testNg)
        .exit();
    script.call("app.N.<init>", testNg).enter("app.N.hangs", testNg).call("app.N.helper", testNg);

    XLog log = convert("--case", "test", script.finish());

    assertThat(log)
        .map(each -> value(each, "method") + " " + value(each, "outcome"))
        .containsExactly(
            "app.T.four() returned",
            "app.T.five() returned",
            "app.T.five() threw",
            "app.N.hangs() open");
  }

  @Test
  void noMatchSaysWhatWasLookedFor() throws Exception {
    Object trace = script().call("app.Main.main").finish();

    assertThat(run("--case", "request", trace, "-"))
        .matches(outcome -> outcome.exitCode() == 1)
        .extracting(outcome -> outcome.err().get(0))
        .asString()
        .contains("servlet", "HttpHandler", "JAX-RS");
    assertThat(run("--case", "test", trace, "-").err())
        .singleElement()
        .asString()
        .contains("JUnit 4, JUnit 5 and TestNG");
  }

  @Test
  void aRequestIsNamedAfterItsHandlerWhateverRunsBeforeOrAfter() throws Exception {
    String mapping = "@org.springframework.web.bind.annotation.GetMapping";
    Path trace =
        new ScriptedTrace(folder.resolve("named.zip"))
            .enter(ScriptedTrace.SERVLET)
            .call("app.Owners.setAllowedFields")
            .call("app.Owners.show", mapping)
            .call("app.Errors.page", mapping)
            .exit()
            .finish();

    assertThat(value(convert("--case", "request", trace).get(0), "method"))
        .isEqualTo("app.Owners.show()");
  }

  @Test
  void ownCallsInNoRequestAreCountedFromTheFirstRequestOn() throws Exception {
    ScriptedTrace script =
        new ScriptedTrace(folder.resolve("stray.zip"))
            .call("app.A.start")
            .enter(ScriptedTrace.SERVLET)
            .call("app.A.handle")
            .handOff(1)
            .exit()
            .call("app.A.stop");
    script
        .on(2)
        .begin(1)
        .call("app.A.followed")
        .end()
        .enter("lib.Queue.drain")
        .call("app.A.step")
        .call("app.A.step")
        .exit();

    assertThat(run("--case", "request", script.finish(), "-").err())
        .containsExactly(
            "trace2xes: note: no request holds 3 own calls made after the first one began: 2 in t2, 1 in t1");
  }
}
