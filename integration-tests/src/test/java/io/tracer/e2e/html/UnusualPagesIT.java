package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import programs.serving.OnJdkServer;
import shop.Shop;

/** Names like markup, traces of other tools, and logs that are empty, deep or long. */
@Tag("slow")
class UnusualPagesIT {
  private static final List<String> VIEWS_OF_CALLS =
      List.of("Overview", "Methods", "Flame graph", "Process map", "Sequence");

  @RegisterExtension static final Browser browser = new Browser();
  @TempDir Path folder;

  private void writeTrace(String story) throws IOException {
    BareTrace.write(folder.resolve("bare.zip"), story);
  }

  @Test
  void methodNamesStayTextInEveryView() throws Exception {
    String name = "<img\tsrc=x>'\"😀<!--";
    writeTrace("__proto__ " + name + " slow) toString ! " + name + " slow) __proto__ )");
    browser.open(folder, "--case", "call", "bare.zip");
    assertThat(browser.text())
        .contains("(type not recorded)", "1 call had not ended", "modification time");

    for (String view : VIEWS_OF_CALLS) {
      browser.show(view);
      assertThat(browser.text())
          .as(view)
          .contains(name, "__proto__")
          .doesNotContain("undefined", "NaN");
      assertThat(browser.texts("img")).isEmpty();
    }
    assertThat(browser.text()).contains("✕ exception", "still running");
    browser.show("Resources");
    assertThat(browser.text()).contains("no telemetry");
    browser.show("Structure");
    assertThat(browser.texts(".part .name")).containsExactly("constructor");
  }

  @Test
  void threadNamesValuesAndLabelsStayText() throws Exception {
    Program.of(Jdk.current(), folder, Mischief.class).trace(Program.EVERY_OPTION);
    browser.open(folder, "--case", "run", "--app", "</title></script><b>", "trace.zip");
    assertThat(browser.texts("h1")).containsExactly("</title></script><b>");
    assertThat(browser.texts("td")).contains(Mischief.TEXT, "__proto__");
    assertThat(browser.text()).contains("call-site events");

    browser.show("Sequence");
    assertThat(browser.texts(".call")).anyMatch(call -> call.contains("echo(" + Mischief.TEXT));
    assertThat(browser.texts(".end")).contains(Mischief.TEXT, "__proto__");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void theOverviewOfAServerLeadsWithItsRoutes() throws Exception {
    try (Command.Running running =
        Program.of(Jdk.current(), folder, OnJdkServer.class).traced("scope=app").start()) {
      Loopback client = new Loopback(running.awaitOutput(";"), "listening on");
      client.get("/tea");
      client.get("/tea");
      running.finish().succeeded();
    }

    browser.open(folder, "--case", "request", "trace.zip");

    assertThat(browser.texts("h2").get(0)).startsWith("Routes");
    assertThat(browser.texts("td")).startsWith("GET /tea", "2");
    assertThat(browser.texts("td a").get(0)).startsWith("GET /tea #");
  }

  @Test
  void whatWasNotTracedIsListed() throws Exception {
    String gap = Program.of(Jdk.current(), folder, Shop.class).trace("limit=4k").untraced().get(0);
    browser.open(folder, "trace.zip");
    assertThat(browser.texts("h2")).contains("Not traced");
    assertThat(browser.texts("td")).contains(gap.substring(gap.indexOf(": ") + 2));
  }

  @Test
  void triggersSamplingAndMutedMethodsAreListedToo() throws Exception {
    Program.of(Jdk.current(), folder, Shop.class)
        .trace("trigger=shop.Clerk#handle,sample=2,mute=5");
    browser.open(folder, "trace.zip");
    assertThat(browser.texts("td"))
        .anyMatch(cell -> cell.contains("trigger=shop.Clerk#handle"))
        .anyMatch(cell -> cell.contains("sample=2"))
        .anyMatch(cell -> cell.startsWith("muted"));
  }

  @Test
  void anEmptyLogSaysSo() throws Exception {
    writeTrace("");
    browser.open(folder, "bare.zip");
    for (String view : VIEWS_OF_CALLS) {
      browser.show(view);
      assertThat(browser.text()).as(view).contains("no calls");
    }
  }

  @Test
  void quickCallsAreBridgedWithExactCounts() throws Exception {
    String getters = "abcdefghijk".replaceAll("[a-z]", "$0 ) ");
    writeTrace(
        ("f read slow) " + getters + "write slow) ) ").repeat(3) + "f read slow) " + getters + ")");
    browser.open(folder, "--case", "call", "bare.zip");
    browser.show("Process map");
    assertThat(browser.texts(".step .name"))
        .containsExactly("constructor.read", "constructor.write");
    assertThat(browser.texts(".edge.bridged text")).containsExactly("3", "1");

    browser.click("label", "Hide quick calls");
    assertThat(browser.texts(".step")).hasSize(13);
  }

  @Test
  void aLogThatIsDeepAndLongSaysWhatIsLeftOut() throws Exception {
    writeTrace("deep ".repeat(100_000) + ") ".repeat(100_000) + "brief ) ".repeat(100_000));
    browser.open(folder, "--case", "call", "bare.zip");
    assertThat(browser.texts(".tile b")).contains("200,000", "100,001");
    assertThat(browser.text()).contains("99,600 calls", "500 of 100,001 cases", "4,000 of 100,000");

    browser.show("Flame graph");
    assertThat(browser.texts(".flame a")).hasSize(402);
    browser.show("Process map");
    assertThat(browser.texts(".edge text")).contains("100,000", "1");
    browser.show("Sequence");
    browser.click("button", "Unfold all");
    assertThat(browser.texts(".call")).hasSize(4000);
  }
}
