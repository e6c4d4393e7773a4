package io.tracer.converter.diagram;

import io.tracer.converter.flow.FlowCensus;
import io.tracer.converter.flow.FlowKind;
import io.tracer.converter.flow.FlowVariant;
import io.tracer.converter.log.CaseLog;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to have drawn.
 *
 * @param variant its number, or 0
 * @param caseName that of one case, or of a kind of case
 * @param hasIncludes whether the user has named methods to keep
 */
public record DiagramChoice(long variant, @Nullable String caseName, boolean hasIncludes) {
  public static final DiagramChoice NONE = new DiagramChoice(0, null, false);

  private static final Pattern CASE_NUMBER = Pattern.compile("( #|@)\\d+$");

  /** A variant with its flow, and a line that says what it is. */
  record Picked(FlowVariant variant, String title) {}

  public boolean picksOne() {
    return variant > 0 || caseName != null;
  }

  FlowCensus census(CaseLog log) {
    return new FlowCensus(log, each -> true, hasIncludes);
  }

  /** Without a wish, this is the most common variant. */
  Picked pick(CaseLog log) throws IOException {
    if (caseName != null) {
      FlowCensus alone = new FlowCensus(log, each -> each.name().equals(caseName), hasIncludes);
      if (alone.cases() > 0) {
        FlowVariant only = requireCalls(alone).variants().get(0);
        alone.fill(List.of(only));
        // A name that ends in a number is long, and its kind says the same in short.
        Matcher number = CASE_NUMBER.matcher(caseName);
        String name = number.find() ? only.kind.subject.title() + number.group() : caseName;
        return new Picked(only, titleOf(only, name, ""));
      }
    }
    FlowCensus census = requireCalls(census(log));
    FlowVariant picked = caseName == null ? numbered(census) : ofKind(census, caseName);
    census.fill(List.of(picked));
    String share = shareOf(picked) + " · median ";
    return new Picked(picked, titleOf(picked, picked.kind.subject.title(), share));
  }

  /** Returns text such as {@code 12 of 20 cases}. */
  static String shareOf(FlowVariant variant) {
    boolean isAll = variant.cases() == variant.kind.cases();
    return (isAll ? "" : Units.count(variant.cases()) + " of ")
        + Units.count(variant.kind.cases(), "case");
  }

  private static String titleOf(FlowVariant variant, String name, String share) {
    return Diagram.clip(name)
        + (variant.status.isEmpty() ? "" : " · status " + Diagram.clip(variant.status))
        + " · "
        + share
        + FlowDrawing.time(variant.flow().medianNanos());
  }

  private FlowVariant numbered(FlowCensus census) throws IOException {
    int count = census.variants().size();
    if (variant > count) {
      throw new IOException(
          "there is no --variant " + variant + "; the log has " + Units.count(count, "variant"));
    }
    return census.variants().get((int) Math.max(0, variant - 1));
  }

  private static FlowVariant ofKind(FlowCensus census, String name) throws IOException {
    List<FlowKind> kinds = census.kindsNamed(name);
    if (kinds.size() == 1) {
      return kinds.get(0).variants().get(0);
    }
    FlowVariant any = (kinds.isEmpty() ? census.kinds() : kinds).get(0).variants().get(0);
    throw new IOException(
        (kinds.isEmpty() ? "no case is named " : kinds.size() + " kinds of case are named ")
            + Messages.quote(name)
            + "; --case-name takes a name like '"
            + Messages.oneLine(any.example)
            + "'");
  }

  private static FlowCensus requireCalls(FlowCensus census) throws IOException {
    if (census.variants().isEmpty()) {
      throw new IOException(
          census.cases() == 0
              ? "there is no case to draw"
              : "there is nothing to draw but libraries, accessors, class loading and generated code; --include '*' adds the first two");
    }
    return census;
  }
}
