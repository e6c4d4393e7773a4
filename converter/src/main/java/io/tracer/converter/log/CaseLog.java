package io.tracer.converter.log;

import java.util.List;

/**
 * The stream of cases that every output format is written from. Iterating may throw {@link
 * java.io.UncheckedIOException}.
 *
 * @param cases source by source; can be iterated again, but only one iteration at a time
 * @param notes what the user was told while the inputs were read
 */
public record CaseLog(
    List<Source> sources,
    CaseKind caseKind,
    Contents contents,
    List<String> notes,
    Iterable<Case> cases) {

  /** Returns what makes a source's case names and call numbers unique in the log. */
  public String prefixOf(Source source) {
    if (isPartOfDataSet()) {
      return source.uniqueName() + "/";
    }
    return sources.size() == 1 ? "" : source.number() + "/";
  }

  /** Tells whether the log must fit with those of other conversions, in names and in columns. */
  public boolean isPartOfDataSet() {
    return !sources.isEmpty() && !sources.get(0).uniqueName().isEmpty();
  }
}
