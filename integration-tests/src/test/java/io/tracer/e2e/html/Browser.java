package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.e2e.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Uses a page as a person would, and fails a test that leaves a console message or a request. */
final class Browser implements BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  static final String ENTER = "\uE007";
  static final String DOWN = "\uE015";

  /** Views draw on the frame after they learn their width. */
  private static final String AWAIT_DRAWING =
      """
      let frames = 4;
      const done = arguments[0];
      const next = () => {
        if (document.getElementById("view").dataset.shows === location.hash) frames--;
        frames ? requestAnimationFrame(next) : done();
      };
      next();
      """;

  private final List<String> opened = new ArrayList<>();
  private Driver driver;

  @Override
  public void beforeEach(ExtensionContext context) throws Exception {
    Driver.assumeInstalled();
    if (driver == null) {
      driver = new Driver(Project.ROOT);
      // Forgets what the browser's own start page did.
      driver.post("/url", Map.of("url", "about:blank"));
      log("browser");
      log("performance");
    }
    resize(1360);
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    if (driver == null) {
      return;
    }
    List<String> requests = new ArrayList<>();
    for (String entry : log("performance")) {
      JsonObject event = JsonParser.parseString(entry).getAsJsonObject().getAsJsonObject("message");
      if (event.get("method").getAsString().equals("Network.requestWillBeSent")) {
        requests.add(
            event.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString());
      }
    }
    List<String> pages = List.copyOf(opened);
    opened.clear();
    assertThat(log("browser")).as("console").isEmpty();
    assertThat(requests).as("requests").isEqualTo(pages);
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    if (driver != null) {
      driver.close();
    }
  }

  /** Converts with the given arguments in a small heap, and opens the page. */
  void open(Path folder, Object... arguments) throws Exception {
    Path page = Files.createTempFile(folder, "page", ".html");
    Project.trace2xes(folder, List.of(arguments), page)
        .env("JAVA_OPTS", "-Xmx128m")
        .run()
        .succeeded();
    openPage(page);
  }

  void openPage(Path page) throws Exception {
    opened.add(page.toUri().toString());
    act("/url", Map.of("url", page.toUri().toString()));
  }

  void resize(int width) throws Exception {
    driver.post("/window/rect", Map.of("width", width, "height", 1000));
  }

  void show(String view) throws Exception {
    click("#tabs a", view);
  }

  /** Clicks the first match whose text contains the given one. */
  void click(String selector, String text) throws Exception {
    act(element(selector, text) + "/click", Map.of());
  }

  void type(String selector, String keys) throws Exception {
    act(element(selector, "") + "/value", Map.of("text", keys));
  }

  List<String> texts(String selector) throws Exception {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return run(script, selector).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  String text() throws Exception {
    return texts("main").get(0);
  }

  JsonElement run(String script, Object... arguments) throws Exception {
    return driver.post("/execute/sync", Map.of("script", script, "args", arguments));
  }

  private String element(String selector, String text) throws Exception {
    JsonElement found =
        run(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".find(e => e.textContent.includes(arguments[1]))",
            selector,
            text);
    assertThat(found.isJsonObject()).as("there is a %s with '%s'", selector, text).isTrue();
    return "/element/" + found.getAsJsonObject().asMap().values().iterator().next().getAsString();
  }

  private void act(String command, Map<String, ?> body) throws Exception {
    driver.post(command, body);
    driver.post("/execute/async", Map.of("script", AWAIT_DRAWING, "args", List.of()));
  }

  private List<String> log(String type) throws Exception {
    return driver.post("/se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
        .map(entry -> entry.getAsJsonObject().get("message").getAsString())
        .toList();
  }
}
