package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.calls.Outcome;
import io.tracer.model.internal.facts.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the diagrams say. That the tools can draw them is tested end to end. */
class DiagramsTest extends Comparing {
  private String written(String output, Path trace, Object... options) throws IOException {
    Path file = folder.resolve(output);
    Outcome outcome = run(Stream.concat(Stream.of(options), Stream.of(trace, file)).toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    return Files.readString(file);
  }

  /** Returns the rows of a diagram in one line, without times, lifelines and activations. */
  private static String rowsOf(String mermaid) {
    return mermaid
        .replaceAll("(?s)  box .*?\n  end\n", "")
        .lines()
        .map(String::strip)
        .filter(
            line -> !line.matches("(sequenceDiagram|title|actor|participant|(de)?activate)\\b.*"))
        .map(line -> line.replaceAll("p\\d+->>p\\d+: |p\\d+,?| · [\\d.]+ .?s|\\(\\)", ""))
        .collect(Collectors.joining(" | "));
  }

  private String drawn(String story, Object... options) throws IOException {
    return rowsOf(
        written(
            "flow.mmd",
            trace(story),
            Stream.concat(Stream.of("--case=test"), Stream.of(options)).toArray()));
  }

  @Test
  void repeatsOfCallsAndOfBlocksFoldIntoLoops() throws IOException {
    assertThat(drawn("test( a( ) a( ) a( ) b( ) )")).isEqualTo("test | loop 3 times | a | end | b");
    assertThat(drawn("test( a( ) b( ) b( ) a( ) b( ) a( ) b( ) b( ) b( ) c( ) )"))
        .isEqualTo("test | loop 3 times | a | loop 1 to 3 times | b | end | end | c");
    assertThat(drawn("test( " + ("x( ) " + "a( ) b( ) ".repeat(3)).repeat(2) + ")"))
        .isEqualTo("test | loop 2 times | x | loop 3 times | a | b | end | end");
  }

  @Test
  void whatOnlySomeRoundsDoIsOptional() throws IOException {
    String plain = "a( z( ) ) ";
    String story =
        plain
            + "a( x( ) y( ) z( ) ) "
            + plain
            + "a( w( ) z( ) ) "
            + plain
            + plain
            + "a( v( ) z( ) ) ";
    assertThat(drawn("test( " + story + plain.repeat(3) + ")"))
        .isEqualTo(
            "test | loop 10 times | a | opt 1 of 10 | x | y | end | opt 1 of 10 | w | end | opt 1 of 10 | v | end | z | end");
  }

  @Test
  void aFewUsesOfOneHelperStayInTheirOrder() throws IOException {
    String uses = "ask( stock( ) ) ask( price( ) ) ";
    assertThat(drawn("test( " + uses + ")")).isEqualTo("test | ask | stock | ask | price");
    assertThat(drawn("test( " + uses.repeat(50) + ")"))
        .isEqualTo("test | loop 50 times | ask | stock | ask | price | end");
    assertThat(
            written(
                "flow.mmd",
                trace("test( " + uses + ") test( ask( price( ) ) ask( stock( ) ) )"),
                "--case=test"))
        .contains("1 of 2 cases");
  }

  @Test
  void exceptionsAndOpenCallsAreMarked() throws IOException {
    assertThat(drawn("test( a( ) a( b( !Full !Full c("))
        .isEqualTo(
            "test · never ended | a | a | b | --x: throws Full | --x: throws Full | c · never ended");
  }

  @Test
  void handedOffWorkStandsWhereItWasHandedOffWhateverTheSchedule() throws IOException {
    String first = "test( >1 >2 c( ) ) @2 [1 a( x( ) ) ] [2 b( ) ] @1 ";
    String second = "test( >3 >4 @2 [4 b( ) ] [3 a( x( ) ) ] @1 c( ) )";
    assertThat(drawn(first + second))
        .isEqualTo("test | par handed off | -): a | x | end | -): b | c");
    assertThat(written("flow.mmd", trace(first + second), "--case=test")).contains("· 2 cases ·");
  }

  @Test
  void thousandsOfPendingTasksFoldToo() throws IOException {
    String handOffs =
        IntStream.rangeClosed(1, 2000).mapToObj(i -> ">" + i + " ").collect(Collectors.joining());
    String runs =
        IntStream.rangeClosed(1, 2000)
            .mapToObj(i -> "[" + (2001 - i) + " a( ) ] ")
            .collect(Collectors.joining());
    assertThat(drawn("test( " + handOffs + "b( ) ) @2 " + runs))
        .contains("b")
        .containsPattern("loop [\\d,]+ times \\| -\\): a")
        .satisfies(rows -> assertThat(callsIn(rows)).isEqualTo(2002));
  }

  @Test
  void variantsAreNumberedAcrossKindsAndCanBePicked() throws IOException {
    String story =
        "testB( c( ) ) testA( a( ! ) testA( a( ) ) testB( c( ) ) "
            + "testA( a( ) a( ) ) ".repeat(2);
    assertThat(
            written("flows.md", trace(story), "--case=test")
                .lines()
                .filter(line -> line.startsWith("#")))
        .map(line -> line.replaceFirst(", median.*", ""))
        .containsExactly(
            "# Flows",
            "## `A.testA`",
            "### Variant 1: 3 of 4 cases",
            "### Variant 3: 1 of 4 cases",
            "## `A.testB`",
            "### Variant 2: 2 cases",
            "## Findings");
    assertThat(drawn(story)).isEqualTo("testA | loop 1 to 2 times | a | end");
    assertThat(drawn(story, "--variant=3")).isEqualTo("testA | a | --x: throws Oops");
    assertThat(drawn(story, "--case-name=A.testA #5")).isEqualTo("testA | a");
    assertThat(drawn(story, "--case-name=A.testB")).isEqualTo("testB | c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main([Ljava/lang/String;)V", "main()V"})
  void aServersPageLeavesOutTheFindingsOfItsStart(String main) throws IOException {
    ScriptedTrace trace = traceWithSql();
    slowStatement(trace.enter("app.A." + main), "CREATE pets").exit();
    trace.on(2).enter("app.A.list").role(Role.REQUEST, Role.Basis.ENTRY);
    slowStatement(trace, "SELECT pets").exit();

    assertThat(written("flows.md", trace.finish(), "--case=request"))
        .contains("`SELECT pets` takes up to")
        .doesNotContain("CREATE pets");
  }

  private ScriptedTrace traceWithSql() throws IOException {
    Map<String, String> info = new HashMap<>(ScriptedTrace.WITH_ROLES);
    info.put("external", "sql");
    return new ScriptedTrace(folder.resolve("server.zip"), 0, info);
  }

  private static ScriptedTrace slowStatement(ScriptedTrace trace, String name) {
    return trace
        .enter("external.sql.h2." + name)
        .role(Role.SQL, Role.Basis.ENTRY)
        .pause(150)
        .exit();
  }

  @Test
  void aVariantsTimeIsTheMedianOfItsCases() throws IOException {
    ScriptedTrace trace = new ScriptedTrace(folder.resolve("times.zip"));
    for (int millis : new int[] {900, 2, 3}) {
      trace.enter("app.A.f").pause(millis).exit();
    }
    assertThat(written("flow.mmd", trace.finish(), "--case=call"))
        .contains("title A.f · 3 cases · median 3.00 ms", "f() · 3.00 ms");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | flow.mmd  | --variant=2                | there is no --variant 2; the log has 1 variant
          1 | flow.puml | --case-name=nobody         | takes a name like 'thread 1 (t1)'
          2 | flow.mmd  | --variant=0                | not a whole number from 1 up
          2 | flow.md   | --variant=1 --case-name=x  | exclude each other
          2 | log.xes   | --variant=1                | must end in .mmd, .puml or .md
          2 | log.calls | --case-name=x              | must end in .mmd, .puml or .md
          2 | flow.md   | --max-size=1m              | takes no --max-size
          """)
  void aWrongChoiceIsOneLineAndLeavesTheOutputAlone(
      int exitCode, String output, String options, String message) throws IOException {
    Path file = Files.writeString(folder.resolve(output), "earlier");
    Outcome outcome =
        run(Stream.concat(Stream.of(options.split(" ")), Stream.of(trace("f( )"), file)).toArray());
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
    assertThat(outcome.err()).singleElement().asString().contains(message);
    assertThat(file).hasContent("earlier");
  }

  @Test
  void anEmptyLogIsAnEmptyDocumentButNoDiagram() throws IOException {
    Path empty = plain("empty", "VS:0\nVI:0\nVD:5\n");
    assertThat(written("flows.md", empty)).contains("0 cases").doesNotContain("mermaid");
    assertThat(run(empty, folder.resolve("flow.mmd")).err())
        .endsWith("trace2xes: there is no case to draw");
  }

  @Test
  void librariesAndAccessorsAreLeftOutUnlessTheUserNamesMethods() throws IOException {
    Path trace =
        new ScriptedTrace(folder.resolve("mixed.zip"))
            .enter("app.A.f")
            .call("app.A.<init>")
            .call("app.A.getX", "accessor")
            .enter("lib.L.run")
            .call("app.A.g")
            .exit()
            .exit()
            .finish();
    assertThat(rowsOf(written("flow.mmd", trace)))
        .isEqualTo("f | #lt;init#gt; | g | note over : Left out#58; libraries, accessors.");
    assertThat(rowsOf(written("flow.mmd", trace, "--include=*")))
        .isEqualTo("f | #lt;init#gt; | getX | run | g");
  }

  @Test
  void constructorsThatCrowdManyCasesMakeNoVariants() throws IOException {
    String nothingFound = "test( find( ) ) ";
    String entity = "<init>( <init>( <init>( ) ) ) ";
    String found = "test( find( " + (entity + "a( ) " + entity + "b( ) " + entity) + ") ) ";
    String foundMore = found.replace("a( )", "<init>( ) a( )");

    String often = nothingFound.repeat(3) + found + foundMore;
    assertThat(drawn(often, "--variant=2"))
        .isEqualTo("test | find | a | b | note over : Left out#58; constructors.");
    assertThat(written("flows.md", trace(often), "--case=test")).contains("in 2 variants");

    String rarely = nothingFound.repeat(9) + found;
    assertThat(drawn(rarely, "--variant=2")).contains("#lt;init#gt;");
  }

  @Test
  void aLargeCaseIsCutToSizeButKeepsItsException() throws IOException {
    StringBuilder story = new StringBuilder("test( ");
    for (int i = 0; i < 400; i++) {
      story.append(
          "m" + i + "( n" + i + "( ) " + (i == 333 ? "deep( deeper( !Rare ) " : "") + ") ");
    }
    String rows = drawn(story + ")");
    assertThat(rows).contains("deeper | --x: throws Rare", "of 803 calls.");
    assertThat(
            written("flow.mmd", trace(story + ")"))
                .lines()
                .filter(line -> line.matches(" *p\\d+-.*")))
        .hasSize(60);
    assertThat(callsIn(rows)).isEqualTo(803);
  }

  @Test
  void aFoldedDiagramFollowsTheCallsThatDoTheWork() throws IOException {
    String trifles =
        IntStream.range(0, 15)
            .mapToObj(i -> "t" + i + "( u( v( ) ) w( ) ) ")
            .collect(Collectors.joining());
    String work = "a( " + trifles + "b( " + trifles + "c( d( " + "hot( ) ".repeat(900) + ") ) ) ) ";
    assertThat(drawn("test( top( " + trifles + work + ") )"))
        .contains("c | d | loop 900 times | hot");
  }

  @Test
  void aDeepRecursionShowsThreeLevels() throws IOException {
    assertThat(drawn("test( " + "f( ".repeat(20_000) + ") ".repeat(20_001)))
        .startsWith("test | f | f | f · … 19,997 calls | note");
  }

  @Test
  void namesFullOfEscapesStayWithinMermaidsLimit() throws IOException {
    String name = "→".repeat(300);
    String calls =
        IntStream.range(0, 59)
            .mapToObj(i -> "app." + i + name + "." + name + i + "( ) ")
            .collect(Collectors.joining());
    assertThat(written("flow.mmd", trace("f( " + calls + ")")))
        .hasSizeLessThan(50_000)
        .contains("Folded away");
  }

  /** Reads the rows as a person would, and adds up the calls that they say were made. */
  private static double callsIn(String rows) {
    ArrayDeque<Double> factors = new ArrayDeque<>(List.of(1.0));
    double calls = 0;
    for (String row : rows.replace(",", "").split(" \\| ", -1)) {
      Matcher folded = Pattern.compile("… (\\d+) call").matcher(row);
      if (row.startsWith("loop ") || row.startsWith("par ")) {
        factors.push(
            factors.element()
                * (row.startsWith("par") ? 1.0 : Integer.parseInt(row.split(" ", -1)[1])));
      } else if (row.equals("end")) {
        factors.pop();
      } else {
        boolean isCall = !row.startsWith("note") && !row.startsWith("--x");
        calls +=
            factors.element()
                * ((isCall ? 1 : 0) + (folded.find() ? Integer.parseInt(folded.group(1)) : 0));
      }
    }
    return calls;
  }

  @Test
  void aRandomProgramsDiagramAccountsForEveryCall() throws IOException {
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      String story = "test( " + randomBody(random, new int[1], 4) + ")";
      String rows = drawn(story);
      assertThat(rows).as(story).doesNotContain("opt ", "about");
      assertThat(callsIn(rows))
          .as("%s%n%s", story, rows)
          .isEqualTo((double) story.chars().filter(c -> c == '(').count());
    }
  }

  /** No two places call the same method, so every loop has a fixed count. */
  private static String randomBody(Random random, int[] methods, int depth) {
    StringBuilder body = new StringBuilder();
    for (int left = depth == 0 ? 0 : random.nextInt(5); left > 0; left--) {
      String block =
          "m"
              + methods[0]++
              + "( "
              + randomBody(random, methods, depth - 1)
              + (random.nextInt(9) == 0 ? "! " : ") ");
      block += random.nextBoolean() ? "" : "m" + methods[0]++ + "( ) ";
      body.append(block.repeat(1 + random.nextInt(3)));
    }
    return body.toString();
  }

  @Test
  void eachCaseOfARandomLogIsInOneVariantThatCanBeDrawn() throws IOException {
    Random random = new Random(11);
    StringBuilder story = new StringBuilder();
    for (int test = 0; test < 60; test++) {
      story.append("test( ");
      int open = 1;
      for (int left = random.nextInt(test < 50 ? 8 : 3000); left > 0; left--) {
        boolean enters = open == 1 || random.nextInt(open) < 2;
        story.append(
            enters ? "m" + random.nextInt(3) + "( " : random.nextInt(20) == 0 ? "! " : ") ");
        open += enters ? 1 : -1;
      }
      story.append(") ".repeat(open));
    }
    Path trace = trace(story.toString());
    int cases = 0;
    for (int variant = 1; cases < 60; variant++) {
      String diagram = written("flow.mmd", trace, "--case=test", "--variant=" + variant);
      cases += Integer.parseInt(diagram.replaceFirst("(?s).*?· (\\d+) of 60 cases.*", "$1"));
      assertThat(diagram.lines().filter(line -> line.matches(" *p\\d+-.*"))).hasSizeBetween(1, 60);
      assertThat(diagram.lines().filter(line -> line.matches(" *(box|loop|opt|par) .*")))
          .hasSameSizeAs(diagram.lines().filter(line -> line.matches(" *end")).toList());
    }
    assertThat(cases).isEqualTo(60);
  }

  @Test
  void usersTextIsOnlyEverCodeInMarkdown() throws IOException {
    String name = "test`<b>*@all*``[a]#1";
    String changed = name + "( ```( ) )";
    String flows = written("flows.md", trace(changed), "--case=test");
    String comment =
        run("diff", "--case=test", "--markdown", trace(name + "( )"), trace(changed)).out();
    for (String markdown : List.of(flows, comment)) {
      String html = HtmlRenderer.builder().build().render(Parser.builder().build().parse(markdown));
      assertThat(html).contains("A.test`&lt;b&gt;*@all*``[a]#1", "language-mermaid");
      assertThat(html.replaceAll("(?s)<code.*?</code>", "")).doesNotContain("@all", "<b>", "`");
    }
  }

  @Test
  void aCommentMarksEachKindOfChange() throws IOException {
    Path before = trace("test( a( ) gone( ) n( ) same( ) ) testOld( )");
    Path after = trace("test( a( ! fresh( x( ) ) n( ) n( ) same( ) )");
    Outcome outcome = run("diff", "--markdown", before, after, "--case=test", "--counts=2");
    assertThat(outcome.exitCode()).isEqualTo(3);
    assertThat(outcome.out())
        .startsWith("## Different behaviour: of 2 cases, 1 changed, 1 vanished.")
        .containsSubsequence(
            "rect rgba(210",
            "[!] a() · now threw Oops#59; before returned",
            "rect rgba(46",
            "[+] fresh() · new, 1 call",
            "[+] x()",
            "rect rgba(248",
            "[-] gone() · gone, was 1 call",
            "[*] n() · 2 calls, was 1",
            "```diff",
            "- vanished: app.A.testOld()")
        .doesNotContain("same");

    Path file = folder.resolve("comment.md");
    assertThat(run("diff", "--markdown", file, before, after, "--case=test", "--counts=2").out())
        .isEqualTo(run("diff", before, after, "--case=test", "--counts=2").out());
    assertThat(file).hasContent(outcome.out());
    assertThat(run("diff", before, before, "--markdown").out())
        .isEqualTo("## Same behaviour in 2 cases.\n");
    assertThat(run("diff", "--json", "--markdown", before, after).exitCode()).isEqualTo(2);
    assertThat(run("diff", "--markdown=" + before, before, after).exitCode()).isEqualTo(2);
  }

  @Test
  void aCommentOnHundredsOfChangesFitsIntoAPullRequest() throws IOException {
    StringBuilder before = new StringBuilder();
    StringBuilder after = new StringBuilder();
    for (int test = 0; test < 300; test++) {
      before.append("test" + test + "( ) ");
      after.append("test" + test + "( ");
      for (int call = 0; call < 80; call++) {
        after.append("method" + (test + call) + "( ) ");
      }
      after.append(") ");
    }
    assertThat(
            run(
                    "diff",
                    "--case=test",
                    "--markdown",
                    trace(before.toString()),
                    trace(after.toString()))
                .out())
        .hasSizeLessThan(65_536)
        .contains(
            "300 changed",
            "Drawn#58; 59 of 80 changes.",
            "! changed:  app.A.test",
            "diff prints all");
  }
}
