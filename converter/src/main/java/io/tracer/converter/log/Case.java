package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One case, never empty. What it stands for is in {@code subject}, under the keys {@code kind},
 * {@code threadId}, {@code threadName}, {@code method}, {@code outcome}, {@code objectId}, {@code
 * objectClass} and {@code source}.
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

  private static final Pattern AROUND_TITLE = Pattern.compile("^(\\d+|\\p{XDigit}{20})/| #\\d+$");

  /** Returns its name without the input's prefix and its own number. */
  public String title() {
    return AROUND_TITLE.matcher(name).replaceAll("");
  }

  public boolean hasFailed() {
    return EndedCase.hasFailed(attributes, "threw".equals(subject.get("outcome")));
  }

  /** Takes the kind of its log. */
  public CaseKind kindIn(CaseKind ofLog) {
    String kind = subject.get("kind");
    return kind == null ? ofLog : CaseKind.valueOf(kind.toUpperCase(Locale.ROOT));
  }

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
