package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import shop.Shop;

/** Every view of the demo, whose orders end the same way in every run. */
@Tag("slow")
class ShopPageIT {
  private static final String HOME = "\uE011";

  @RegisterExtension static final Browser browser = new Browser();
  @TempDir static Path folder;

  @BeforeAll
  static void trace() throws Exception {
    Program.of(Jdk.current(), folder, Shop.class).trace("app=Shop,telemetry=10ms");
  }

  @Test
  void overviewMethodsFlameGraphAndCharts() throws Exception {
    browser.open(folder, "trace.zip");
    assertThat(browser.texts(".tile b")).endsWith("1,996", "24", "6", "90");
    browser.click("#switches label", "Noise");
    assertThat(browser.texts(".tile b")).endsWith("2,528", "34", "6", "90");
    assertThat(browser.text()).contains("CardDeclined7878", "clerk-3", "holds every call");

    browser.show("Methods");
    browser.click("th button", "Calls");
    assertThat(browser.texts("td:nth-child(2)")).hasSize(34).startsWith("245").endsWith("1");
    browser.type("[type=search]", "payments CARD");
    assertThat(browser.texts("td:is(:nth-child(-n+2), :nth-child(7))"))
        .containsExactly("Payments.chargeCard(Order, int)", "137", "66");

    browser.click("a.method", "chargeCard");
    assertThat(browser.texts(".flame .match")).singleElement().asString().contains("chargeCard");
    browser.click(".flame a", "collect");
    assertThat(browser.texts(".flame a")).noneMatch(frame -> frame.contains("Shop.main"));
    browser.type(":focus", Browser.DOWN + Browser.ENTER);
    assertThat(browser.texts(":focus")).singleElement().asString().contains("Payments.chargeCard");
    browser.click("button", "Reset zoom");
    assertThat(browser.texts(".flame a")).anyMatch(frame -> frame.contains("main"));

    browser.type(":focus", "6");
    assertThat(browser.texts(".u-legend th"))
        .contains("User", "Kernel", "Live", "Daemons", "Heap in use");
    assertThat(browser.texts(".chart canvas")).hasSize(3);
  }

  @Test
  void theMapStartsAtTheOrderProcessAndLeadsToExamples() throws Exception {
    browser.open(folder, "trace.zip");
    browser.show("Process map");
    assertThat(browser.texts(".breadcrumbs li"))
        .containsExactly("All cases", "Clerk.run", "Clerk.handle");
    assertThat(browser.texts(".edge text")).hasSize(12).contains("120", "113", "108", "96");
    assertThat(browser.texts(".edge.failing text")).containsExactly("12", "12");
    assertThat(browser.texts(".variant"))
        .hasSize(7)
        .first()
        .asString()
        .contains("36 calls", "reserve ×3");

    browser.type("[type=range]", HOME);
    assertThat(browser.texts(".step .name"))
        .containsExactlyInAnyOrder(
            "Clerk.validate",
            "Warehouse.reserve",
            "Payments.collect",
            "Shipping.ship",
            "Ledger.recordSale");
    browser.click(".variant", "recordRejection");
    assertThat(browser.texts(".step:not(.dim) .name"))
        .containsExactly("Clerk.validate", "Ledger.recordRejection");
    browser.click("option", "Time between");
    assertThat(browser.texts(".edge text")).isNotEmpty().allMatch(label -> label.endsWith("s"));

    browser.click(".step", "Payments.collect");
    assertThat(browser.texts(".step .name"))
        .containsExactlyInAnyOrder(
            "Payments.chargeCard", "Payments.backOff", "Payments.sendInvoice");
    browser.click(".breadcrumbs a", "Clerk.handle");
    browser.click(".variants li:last-child a", "Example");
    assertThat(browser.texts(".end.threw"))
        .hasSize(4)
        .containsOnly("✕ OrderException$CardDeclined");
    assertThat(browser.texts(".catch"))
        .hasSize(4)
        .containsOnly("catch OrderException$CardDeclined");
  }

  @Test
  void handedOffWorkStandsBeneathItsOriginInEveryDiagram() throws Exception {
    browser.open(folder, "--follow", "--case-method", "shop.Clerk#handle", "trace.zip");
    browser.show("Flame graph");
    browser.click(".flame a", "ship");
    assertThat(
            browser
                .run(
                    "return [...document.querySelectorAll('[data-handed-off]')].map(e => e.ariaLabel).sort().join()")
                .getAsString())
        .isEqualTo("Office.emailCustomer,Office.printLabel");

    browser.click("a", "Map of Shipping.ship");
    assertThat(browser.texts(".edge.hand-off text")).containsExactly("96", "96");
    assertThat(browser.texts(".variant .concurrent"))
        .as("the variants are post and courier, whatever the schedule")
        .hasSize(2)
        .allMatch(branch -> branch.contains("printLabel") && branch.contains("emailCustomer"));

    browser.click(".variants a", "Example");
    assertThat(browser.texts(".sequence path.hand-off")).hasSize(2);
    assertThat(browser.texts(".lifelines").get(0)).contains("clerk-", "pool-1-thread-", "Office");
  }

  @Test
  void aCasePerOrderOnANarrowScreen() throws Exception {
    browser.resize(500);
    browser.open(folder, "--case-method", "shop.Clerk#handle", "trace.zip");
    for (String view :
        List.of("Overview", "Methods", "Flame graph", "Resources", "Structure", "Process map")) {
      browser.show(view);
      assertThat(browser.run("return document.body.scrollWidth - innerWidth").getAsInt())
          .as("overflow of %s", view)
          .isNotPositive();
    }
    assertThat(browser.texts(".breadcrumbs li")).containsExactly("All cases", "Clerk.handle");

    browser.show("Sequence");
    assertThat(browser.texts("option")).hasSize(120);
    browser.click("option", "4 threw");
    browser.click("button", "Fold all");
    assertThat(browser.texts(".call")).singleElement().asString().contains("handle()");
    browser.type(".call", Browser.ENTER);
    assertThat(browser.texts(".lifelines span"))
        .endsWith("Clerk", "Warehouse", "Payments", "Ledger");
    browser.click("button", "Next exception");
    assertThat(browser.texts(".current")).containsExactly("✕ OrderException$CardDeclined");
  }
}
