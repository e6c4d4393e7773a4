package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.converter.calls.Outcome;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code diff} on traces that are told in words. */
abstract class Comparing extends Converting {
  private int files;

  /**
   * {@code f(} calls app.A.f, and is a test if its name begins with "test". {@code )} returns,
   * {@code !} or {@code !Type} throws, {@code @2} goes on in thread 2, {@code >7} hands task 7 off,
   * {@code [7} begins it and {@code ]} ends it. {@code mute:f} mutes f, and {@code limit} says that
   * the trace was cut.
   */
  Path trace(String story) throws IOException {
    return trace(story, Map.of());
  }

  /** The same, with one of the agent's settings. */
  Path trace(String story, String setting, String value) throws IOException {
    return trace(story, Map.of(setting, value));
  }

  private Path trace(String story, Map<String, String> settings) throws IOException {
    ScriptedTrace trace = new ScriptedTrace(folder.resolve(++files + ".zip"), 0, settings);
    for (String word : story.trim().split(" +", -1)) {
      String rest = word.substring(1);
      if (word.endsWith("(")) {
        String name = word.substring(0, word.length() - 1);
        trace.enter(
            name.contains(".") ? name : "app.A." + name,
            name.startsWith("test") ? "@org.junit.jupiter.api.Test" : "");
      } else if (word.startsWith("mute:")) {
        trace.muted(word.substring(5) + "()V", 1).mutedCalls(1);
      } else {
        switch (word.charAt(0)) {
          case ')' -> trace.exit();
          case '!' -> trace.fail("app/" + (rest.isEmpty() ? "Oops" : rest));
          case '@' -> trace.on(Integer.parseInt(rest));
          case '>' -> trace.handOff(Long.parseLong(rest));
          case '[' -> trace.begin(Long.parseLong(rest));
          case ']' -> trace.end();
          case '?' -> trace.lose();
          case 'x' -> trace.forget(Long.parseLong(rest));
          case 'l' -> trace.gap(Gap.of(GapKind.LIMIT));
          default -> throw new IllegalArgumentException(word);
        }
      }
    }
    return trace.finish();
  }

  Path baseline(Path trace, Object... options) {
    Path baseline = folder.resolve(++files + ".calls");
    Outcome written = run(Stream.concat(Stream.of(options), Stream.of(trace, baseline)).toArray());
    assertThat(written.exitCode()).as("%s", written.err()).isZero();
    return baseline;
  }

  /**
   * Returns each change as {@code test: kind a > b}. A baseline on either side must give the same.
   */
  List<String> changes(String before, String after, Object... options) throws IOException {
    Path earlier = trace(before);
    Path later = trace(after);
    List<String> found = changesOf(earlier, later, options);
    Object[] shaping =
        Stream.of(options).filter(each -> !each.toString().startsWith("--counts")).toArray();
    assertThat(changesOf(baseline(earlier, shaping), later, options)).isEqualTo(found);
    assertThat(changesOf(earlier, baseline(later, shaping), options)).isEqualTo(found);
    return found;
  }

  /** Requires that {@code diff} cannot tell, also with a baseline on either side. */
  void assertUndecided(Path before, Path after, Object... options) {
    for (List<Path> sides :
        List.of(
            List.of(before, after),
            List.of(after, before),
            List.of(baseline(before, options), after),
            List.of(before, baseline(after, options)))) {
      Outcome outcome =
          run(Stream.of(List.of("diff"), sides, List.of(options)).flatMap(List::stream).toArray());

      assertThat(outcome.exitCode()).as(outcome.out()).isOne();
      assertThat(outcome.out()).contains("Only a gap that nobody asked for", "Cannot tell");
      assertThat(outcome.err()).last().asString().startsWith("trace2xes: cannot tell");
    }
  }

  List<String> changesOf(Path before, Path after, Object... options) {
    List<Object> arguments = new ArrayList<>(List.of("diff", "--json", before, after));
    arguments.addAll(List.of(options));
    Outcome outcome = run(arguments.toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isIn(0, 3);
    List<String> changes = new ArrayList<>();
    JsonObject json = JsonParser.parseString(outcome.out()).getAsJsonObject();
    for (JsonElement each : json.getAsJsonArray("differences")) {
      String name = each.getAsJsonObject().get("case").getAsString();
      for (JsonElement change : each.getAsJsonObject().getAsJsonArray("changes")) {
        List<String> path =
            change.getAsJsonObject().getAsJsonArray("path").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        String kind = change.getAsJsonObject().get("kind").getAsString();
        changes.add(
            (name + ": " + kind + " " + String.join(" > ", path))
                .replaceAll("app\\.A\\.|\\(\\)|\\(whole run\\): ", ""));
      }
    }
    assertThat(outcome.exitCode()).isEqualTo(changes.isEmpty() ? 0 : 3);
    assertThat(json.get("same").getAsBoolean()).isEqualTo(changes.isEmpty());
    return changes;
  }
}
