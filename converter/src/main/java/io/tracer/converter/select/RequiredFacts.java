package io.tracer.converter.select;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.MethodPattern;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses a trace that lacks what an option needs, rather than let the option do nothing. */
public final class RequiredFacts {
  private RequiredFacts() {}

  public static void check(Selection selection, RecordedInfo trace, Path path) throws IOException {
    String need = trace.hasFacts() ? null : needOf(selection);
    if (need != null) {
      throw new TraceException(
          path.toString(),
          need
              + ", which this trace does not record; "
              + (trace.formatVersion() == 0
                  ? "give the whole archive"
                  : "record it again with this version of tracer.jar"));
    }
    if (selection.caseKind() == CaseKind.JOB && !trace.hasRuns()) {
      throw new TraceException(
          path.toString(),
          "--case job needs the runs of periodic tasks, which this trace does not record; record it with this version of tracer.jar, and without handoffs=false");
    }
    if (selection.following() == Selection.Following.REQUIRED && !trace.hasHandOffs()) {
      throw new TraceException(
          path.toString(),
          (selection.links() ? "--link" : "--follow")
              + " needs hand-offs, which this trace does not record; record it with this version of tracer.jar, and without handoffs=false");
    }
  }

  private static @Nullable String needOf(Selection selection) {
    Selection.MethodChoice methods = selection.methods();
    if (methods.ownCodeOnly()) {
      return "--scope app needs the origins of classes";
    }
    if (methods.skip().stream()
        .anyMatch(noise -> noise != Noise.CONSTRUCTORS && noise != Noise.EXTERNAL)) {
      return "--skip of anything but constructors needs the kinds of methods";
    }
    if (selection.caseKind() == CaseKind.TEST) {
      return "--case test needs annotations";
    }
    return Stream.of(selection.caseMethods(), methods.include(), methods.exclude())
        .flatMap(List::stream)
        .filter(MethodPattern::isAnnotation)
        .map(pattern -> Messages.quote(pattern.toString()) + " needs annotations")
        .findFirst()
        .orElse(null);
  }
}
