package io.tracer.converter.link;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart the services that the agent has given the same name, as when each container runs an
 * {@code app.jar}. Replicas of one service keep their common name, and so does any that the user
 * has chosen.
 */
final class ServiceNames {
  private ServiceNames() {}

  /**
   * Returns a name for each input, or null where it has none.
   *
   * @param sends tells whether the first input has sent something to the second
   */
  static List<@Nullable String> of(
      List<RecordedInfo> traces,
      IntFunction<String> fileNames,
      BiPredicate<Integer, Integer> sends) {
    List<@Nullable String> names = new ArrayList<>();
    for (int input = 0; input < traces.size(); input++) {
      RecordedInfo own = traces.get(input);
      int self = input;
      List<Integer> others =
          IntStream.range(0, traces.size())
              .filter(other -> other != self && isNamedAlike(own, traces.get(other)))
              .filter(
                  other ->
                      !codeOf(own).equals(codeOf(traces.get(other)))
                          || sends.test(self, other)
                          || sends.test(other, self))
              .boxed()
              .toList();
      boolean classTells =
          others.stream().noneMatch(other -> mainOf(traces.get(other)).equals(mainOf(own)));
      names.add(
          others.isEmpty()
              ? own.app()
              : own.app() + " (" + (classTells ? mainOf(own) : fileNames.apply(input)) + ")");
    }
    return names;
  }

  /** The agent names an application after its jar, its source file or its main class. */
  private static boolean isNamedAlike(RecordedInfo one, RecordedInfo other) {
    String app = one.app();
    return app != null
        && app.equals(other.app())
        && (app.matches("(?is).*\\.(jar|war|java)") || app.equals(one.value(Format.KEY_MAIN)));
  }

  private static String codeOf(RecordedInfo trace) {
    return trace.value(Format.KEY_MAIN) + " " + trace.value(Format.KEY_OWN_PACKAGES);
  }

  private static String mainOf(RecordedInfo trace) {
    return Objects.requireNonNullElse(trace.value(Format.KEY_MAIN), "");
  }
}
