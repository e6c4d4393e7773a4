package io.tracer.converter.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.behaviour.ScriptedLog;
import io.tracer.model.internal.text.Texts;
import java.io.IOException;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class HtmlWriterTest {
  private static Script.Data data(String... stories) throws IOException {
    return new Script(stories).data(Limits.DEFAULT);
  }

  @Test
  void methodsHaveCallsTotalSelfThrowsAndCatches() throws IOException {
    assertThat(data("f( g( +9 ) g( ! catch )").rows("figures", "m0 1 2 3 5 6"))
        .contains("f 1 15 4 0 1", "g 2 11 11 1 0");
  }

  @Test
  void recursionCountsOnceInTheTotal() throws IOException {
    assertThat(data("f( g( f( ) ) f( ) )").rows("figures", "m0 1 2")).contains("f 3 7");
  }

  @Test
  void interleavedThreadsKeepTheirOwnStacks() throws IOException {
    Script.Data data = data("f( @2 f( @1 g( @2 h( @1 ) ) @2 ) )");

    assertThat(data.rows("paths", "0 m1 2 3")).containsExactly("0 f 2 11", "1 h 1 3", "1 g 1 2");
    assertThat(data.rows("figures", "m0 1 2")).contains("f 2 11");
    assertThat(data.rows("threads", "0 1 2")).containsExactly("t1 2 5", "t2 2 6");
  }

  @Test
  void openCallsLastUntilTheTraceEnds() throws IOException {
    Script.Data data = data("f( g( ) h(");

    assertThat(data.lens().get("openCalls").getAsInt()).isEqualTo(2);
    assertThat(data.rows(data.first("cases"), "messages", "0 m5 8"))
        .containsExactly("O f " + ScriptedLog.END, "R g 1", "O h " + (ScriptedLog.END - 3));
  }

  @Test
  void edgesCountWhatDirectlyFollowsInsideEachMethod() throws IOException {
    assertThat(
            data("f( a( x( ) ) +4 b( ) )", "f( a( ! catch b( ) )").rows("edges", "m0 m1 m2 3 4 5"))
        .contains("- - f 2 0 0", "f - a 2 2 0", "f a b 2 7 1", "f b - 2 2 0", "a - x 1 1 0")
        .noneMatch(edge -> edge.startsWith("f x"));
  }

  @Test
  void variantsDifferByOrderRepeatsAndThrows() throws IOException {
    Script.Data data = data("a( ) b( )", "b( ) a( )", "b( ) a( )", "a( ) a( ) b( )", "a( ! b( )");

    assertThat(data.rows("variants", "m1 2 6 7 8 9").stream().filter(row -> row.startsWith("-")))
        .containsExactly("- 2 6 1 4 1", "- 1 4 1 6 1", "- 1 4 2 6 1", "- 1 5 1 6 1");
  }

  @Test
  void variantsThatDifferOnlyBeyondTheListedStepsStayApart() throws IOException {
    String opening = "a( ) b( ) ".repeat(30);

    assertThat(data(opening + "a( )", opening + "b( )").rows("variants", "m1 2 4"))
        .filteredOn(row -> row.startsWith("-"))
        .containsExactly("- 1 61", "- 1 61");
  }

  @Test
  void thePageCarriesTheLicencesOfItsLibraries() throws IOException {
    assertThat(new Script("f( )").page(Limits.DEFAULT))
        .contains("Permission to use, copy, modify", "Permission is hereby granted");
  }

  @Test
  void textCannotEndTheScriptElement() throws IOException {
    String hostile = "</script><!--<img/onerror='\"😀";
    Script script = new Script(hostile + "( )");
    script.scripted.notes.add(hostile + " <!-- slot: script -->");

    assertThat(script.page(Limits.DEFAULT)).doesNotContain("<img/onerror", "<!-- slot");
    assertThat(script.data(Limits.DEFAULT).rows("methods", "1")).contains(hostile);
    assertThat(script.data(Limits.DEFAULT).rows("notes", "0")).isEqualTo(script.scripted.notes);
  }

  @Test
  void clippingKeepsSurrogatePairsWhole() {
    assertThat(Texts.clip("a😀b", 2)).isEqualTo("a…");
    assertThat(Texts.clip("a😀b", 3)).isEqualTo("a😀…");
    assertThat(Texts.clip("a😀b", 4)).isEqualTo("a😀b");
  }

  @Test
  void theBytesAreTheSameInAnyLocaleAndZone() throws IOException {
    String story = "f( g( +12345 ! catch @2 h( i(";
    String expected = new Script(story).page(Limits.DEFAULT);
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      assertThat(new Script(story).page(Limits.DEFAULT)).isEqualTo(expected);
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
