package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One case, never empty. What it stands for is in {@code subject}, under the keys {@code threadId},
 * {@code threadName}, {@code method}, {@code outcome}, {@code objectId}, {@code objectClass} and
 * {@code source}.
 *
 * @param attributes those of the call that began the case
 * @param incomplete whether calls were still open at the end of the trace, or some may be missing
 * @param steps can be read once, and only until the next case is asked for
 */
public record Case(
    String name,
    Source source,
    Map<String, String> subject,
    List<CallAttribute> attributes,
    boolean incomplete,
    Iterable<? extends CaseStep> steps) {

  /** Returns the events among the steps, which reading them uses up. */
  public Iterable<LogEvent> events() {
    return () -> {
      Iterator<? extends CaseStep> all = steps.iterator();
      return new Producer<>() {
        @Override
        protected @Nullable LogEvent produce() {
          while (all.hasNext()) {
            if (all.next() instanceof LogEvent event) {
              return event;
            }
          }
          return null;
        }
      };
    };
  }
}
