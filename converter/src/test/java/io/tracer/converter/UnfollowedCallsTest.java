package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The note about {@code --follow} counts exactly the calls that the option then adds. */
class UnfollowedCallsTest extends Converting {
  private static final Pattern NOTE = Pattern.compile("--follow would add (\\d+) call");
  private static final String[] METHODS = {"app.A.f", "app.A.g", "lib.B.h", "app.C.<clinit>"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--case thread",
        "--case call",
        "--case-method *#f",
        "--case thread --max-depth 3",
        "--case call --scope app --max-depth 4",
        "--case-method *#g --skip classloading --exclude *#h"
      })
  void onRandomTasks(String options) throws Exception {
    long all = 0;
    for (int seed = 0; seed < 25; seed++) {
      List<Object> arguments = new ArrayList<>(List.of(options.split(" ")));
      arguments.add(randomTrace(new Random(seed)));
      Matcher note = NOTE.matcher(run(with(arguments, "-")).err().toString());
      long promised = note.find() ? Long.parseLong(note.group(1)) : 0;

      Set<String> unfollowed =
          new HashSet<>(
              CsvRows.cells(
                  CsvRows.ofActivities(this, arguments.toArray()),
                  "case:concept:name",
                  "concept:instance"));
      long added = 0;
      for (CSVRecord row : CsvRows.ofActivities(this, with(arguments, "--follow"))) {
        added +=
            unfollowed.contains(row.get("case:concept:name") + " " + row.get("concept:instance"))
                ? 0
                : 1;
      }
      assertThat(promised).as("seed %d", seed).isEqualTo(added);
      all += added;
    }
    assertThat(all).isPositive();
  }

  private static Object[] with(List<Object> arguments, String last) {
    return Stream.concat(arguments.stream(), Stream.of(last)).toArray();
  }

  /** Each of several threads in turn runs the tasks that have been handed off so far. */
  private Path randomTrace(Random random) throws IOException {
    ScriptedTrace script = new ScriptedTrace(folder.resolve("t.zip"));
    List<Long> handedOff = new ArrayList<>();
    script.enter("app.A.f").enter("app.A.g");
    work(script, random, handedOff, 0);
    script.exit().exit();
    for (int next = 0; next < Math.min(handedOff.size(), 12); next++) {
      script.on(2 + random.nextInt(3)).begin(handedOff.get(next));
      work(script, random, handedOff, 0);
      script.end();
    }
    return script.finish();
  }

  private static void work(ScriptedTrace script, Random random, List<Long> handedOff, int depth) {
    for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
      if (depth == 3 || random.nextInt(3) == 0) {
        handedOff.add(handedOff.size() + 1L);
        script.handOff(handedOff.size());
      } else {
        script.enter(METHODS[random.nextInt(METHODS.length)]);
        work(script, random, handedOff, depth + 1);
        script.exit();
      }
    }
  }
}
