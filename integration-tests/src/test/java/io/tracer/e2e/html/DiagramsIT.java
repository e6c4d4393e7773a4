package io.tracer.e2e.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.model.internal.format.Escapes;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import shop.Shop;

/** Has the real Mermaid and PlantUML draw the diagrams, and reads the texts in their pictures. */
@Tag("slow")
class DiagramsIT {
  private static final List<String> HARD_NAMES =
      List.of(
          "end",
          "loop",
          "note over p1",
          "red",
          "<init>",
          "Outer$Inner$1",
          "a$$b$$c",
          "$x",
          "a;b",
          "#35;",
          "say \"hi\" it's",
          "adds two items",
          "%%{init: {}}%%",
          "<b>x<br>",
          "a&amp;b",
          "wrap:x",
          "**b**__u__--s--",
          "[[link]]",
          "\\n\\t",
          "%date()",
          "!include x",
          "@enduml",
          "<U+0041>",
          "a~b`c`",
          "= é 漢 😀",
          "style:#f00;",
          "p1->>p2: x",
          "{{a}}|b|");
  private static final String RENDER =
      """
      mermaid.initialize({ startOnLoad: false });
      return mermaid.render("d" + Math.floor(performance.now() * 1000), arguments[0]).then(({ svg }) => {
        document.getElementById("view").innerHTML = svg;
        return [...document.querySelectorAll("text")].map((text) => text.textContent);
      });
      """;

  @RegisterExtension static final Browser browser = new Browser();
  @TempDir static Path folder;

  @BeforeAll
  static void prepare() throws Exception {
    Program.of(Jdk.current(), folder, Shop.class).trace("app=Shop");
    try (ZipFile jar = new ZipFile(Project.library("mermaid").toFile())) {
      byte[] script =
          jar.getInputStream(
                  jar.stream()
                      .filter(entry -> entry.getName().endsWith("/dist/mermaid.min.js"))
                      .findFirst()
                      .orElseThrow())
              .readAllBytes();
      Files.write(
          folder.resolve("mermaid.html"),
          "<!doctype html><meta charset=utf-8><main id=view data-shows=''></main><script>"
              .getBytes(UTF_8));
      Files.write(folder.resolve("mermaid.html"), script, APPEND);
      Files.writeString(folder.resolve("mermaid.html"), "</script>", APPEND);
    }
  }

  /** Writes a trace in which a class of each name has a method of that name. */
  private static void traceOf(String file, List<String> names) throws IOException {
    StringBuilder trace = new StringBuilder("VS:0\nVI:0\nTB:0:1\nMN:1:1:Main:main:0\n");
    int stamp = 2;
    for (String name : names) {
      String call = ":1:" + Escapes.escape(name) + ":" + Escapes.escape(name);
      trace.append("MN:" + stamp++ + call + ":0\nMX:" + stamp++ + call + "\n");
    }
    Files.writeString(
        folder.resolve(file), trace + "MX:" + stamp + ":1:Main:main\nVD:" + (stamp + 1) + "\n");
  }

  private static String written(String output, Object... arguments) throws Exception {
    Project.trace2xes(folder, List.of(arguments), output)
        .env("LC_ALL", "C.UTF-8")
        .run()
        .succeeded();
    return Files.readString(folder.resolve(output));
  }

  private static List<String> mermaidTexts(String diagram) throws Exception {
    return browser.run(RENDER, diagram).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private static List<String> plantUmlTexts(Object... arguments) throws Exception {
    written("flow.puml", arguments);
    Jdk.current()
        .java(
            folder,
            "-Djava.awt.headless=true",
            "-jar",
            Project.library("plantuml-mit"),
            "-tsvg",
            "-charset",
            "UTF-8",
            "flow.puml")
        .run()
        .succeeded();
    return svgTexts(Files.readString(folder.resolve("flow.svg")));
  }

  private static List<String> svgTexts(String svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent().replace('\u00a0', ' '))
        .toList();
  }

  private static List<String> diagramsIn(String markdown) {
    return Pattern.compile("(?s)```mermaid\n(.*?)```")
        .matcher(markdown)
        .results()
        .map(each -> each.group(1))
        .toList();
  }

  private static void assertShown(List<String> names, List<String> texts) {
    assertThat(texts).containsAll(names);
    for (String name : names) {
      assertThat(texts).as("the call of %s", name).anyMatch(text -> text.startsWith(name + "()"));
    }
  }

  private static List<String> randomNames(long seed) {
    Random random = new Random(seed);
    String letters = "ab!\"#$%&'()*+,-:;<=>?@[\\]^_`{|}~";
    return IntStream.range(0, 50)
        .mapToObj(
            i ->
                random
                    .ints(1 + random.nextInt(6), 0, letters.length())
                    .mapToObj(at -> letters.substring(at, at + 1).repeat(1 + random.nextInt(2)))
                    .collect(Collectors.joining()))
        .distinct()
        .toList();
  }

  @Test
  void namesStayTextInBothTools() throws Exception {
    browser.openPage(folder.resolve("mermaid.html"));
    for (List<String> names : List.of(HARD_NAMES, randomNames(1), randomNames(2))) {
      traceOf("names", names);
      String application = "red " + names.get(9);
      for (List<String> texts :
          List.of(
              mermaidTexts(written("flow.mmd", "--app", application, "names")),
              plantUmlTexts("--app", application, "names"))) {
        assertShown(names, texts);
        assertThat(texts).contains(application);
      }
    }
  }

  @Test
  void everyKindOfRowIsDrawn() throws Exception {
    browser.openPage(folder.resolve("mermaid.html"));
    List<String> orders =
        diagramsIn(
            written("flows.md", "--follow", "--case-method", "shop.Clerk#handle", "trace.zip"));
    assertThat(orders).hasSize(5);
    for (String diagram : orders) {
      assertThat(mermaidTexts(diagram)).contains("Shop", "Clerk");
    }
    for (List<String> texts :
        List.of(
            mermaidTexts(written("flow.mmd", "--follow", "trace.zip")),
            plantUmlTexts("--follow", "trace.zip"))) {
      assertThat(texts)
          .contains(
              "loop",
              "opt",
              "par",
              "Office",
              "throws OrderException$NoAddress",
              "catches OrderException$NoAddress");
    }
  }

  @Test
  void aCommentsDiagramIsDrawn() throws Exception {
    traceOf("before", HARD_NAMES.subList(0, 3));
    traceOf("after", HARD_NAMES.subList(2, HARD_NAMES.size()));
    String comment = Project.trace2xes(folder, "diff", "--markdown", "before", "after").run().out();
    browser.openPage(folder.resolve("mermaid.html"));
    assertThat(mermaidTexts(diagramsIn(comment).get(0)))
        .contains("[-] end · gone, was 1 call", "[+] <init> · new, 1 call", "a;b", "#35;");
  }

  @Test
  void thePageCopiesMermaidAndSavesSvg() throws Exception {
    traceOf("names", HARD_NAMES);
    browser.open(folder, "names");
    browser.click("#switches label", "Noise");
    List<String> names = exported();
    browser.open(folder, "--follow", "--case-method", "shop.Clerk#handle", "trace.zip");
    List<String> order = exported();
    browser.open(folder, "--follow", "trace.zip");
    List<String> thread = exported();

    assertThat(svgTexts(names.get(1))).contains("<init>", "#35;", "Main");
    assertThat(svgTexts(order.get(1))).contains("Warehouse", "✕ OrderException$CardDeclined");
    assertThat(order.get(1)).contains("stroke=\"rgb(").doesNotContain("var(", "class=");
    assertThat(thread.get(0).lines().filter(line -> line.matches(" *p\\d+-.*")))
        .hasSizeBetween(6, 60);
    browser.openPage(folder.resolve("mermaid.html"));
    assertShown(HARD_NAMES, mermaidTexts(names.get(0)));
    assertThat(mermaidTexts(order.get(0)))
        .contains("loop", "Payments", "throws OrderException$CardDeclined");
    assertThat(mermaidTexts(thread.get(0))).contains("main()");
  }

  /** Returns what the two buttons give to the browser. */
  private static List<String> exported() throws Exception {
    browser.show("Sequence");
    browser.run(
        """
        navigator.clipboard.writeText = async (text) => (window.copied = text);
        URL.createObjectURL = (file) => ((window.saved = file), "#");
        HTMLAnchorElement.prototype.click = () => {};
        """);
    browser.click("button", "Unfold all");
    browser.click("button", "Copy Mermaid");
    browser.click("button", "Save SVG");
    return List.of(
        browser.run("return copied").getAsString(),
        browser.run("return saved.text()").getAsString());
  }
}
