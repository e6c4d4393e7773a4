package io.tracer.converter.html;

import io.tracer.converter.behaviour.Behaviour;
import io.tracer.converter.behaviour.Variant;
import io.tracer.converter.behaviour.VariantStep;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a behaviour as the tables that {@code model.js} reads. */
final class BehaviourRows {
  private static final int LISTED_VARIANTS_PER_SCOPE = 50;

  private BehaviourRows() {}

  static void write(PageJson json, Behaviour behaviour) throws IOException {
    json.rows(
        "figures",
        behaviour.methods(),
        method ->
            json.numbers(method.number(), method.calls(), method.totalNanos(), method.selfNanos())
                .numbers(method.longestNanos(), method.thrown(), method.caught())
                .numbers(method.unmappedSteps()));
    json.rows(
        "paths",
        behaviour.callTree().heaviestFirst(),
        path -> {
          json.numbers(path.parentNumber(), path.method(), path.calls());
          json.numbers(path.totalNanos(), path.selfNanos());
          if (path.isHandedOff() || path.handedOffNanos() > 0) {
            json.flag(path.isHandedOff()).numbers(path.handedOffNanos());
          }
        });
    json.rows(
        "edges",
        behaviour.directlyFollows().edges(),
        edge -> {
          json.numbers(edge.scope(), edge.from(), edge.to(), edge.count(), edge.waitNanos());
          json.numbers(edge.afterThrow(), edge.targetNanos(), edge.targetThrown());
          if (edge.isHandOff()) {
            json.flag(true);
          }
        });
    json.rows("variants", listedVariants(behaviour), variant -> writeVariant(json, variant));
  }

  /** Returns -1 where there was no room for the variant. */
  static int idOf(@Nullable Variant variant) {
    return variant == null ? -1 : variant.id();
  }

  private static List<Variant> listedVariants(Behaviour behaviour) {
    Map<Integer, Integer> perScope = new HashMap<>();
    List<Variant> listed = new ArrayList<>();
    for (Variant variant : behaviour.variants().mostFrequentFirst()) {
      if (perScope.merge(variant.scope(), 1, Integer::sum) <= LISTED_VARIANTS_PER_SCOPE) {
        listed.add(variant);
      }
    }
    return listed;
  }

  /** The ordered steps come first. Their number tells where the concurrent ones begin. */
  private static void writeVariant(PageJson json, Variant variant) throws IOException {
    List<VariantStep> steps = new ArrayList<>(variant.orderedSteps());
    json.numbers(variant.id(), variant.scope(), variant.count(), variant.totalNanos());
    json.numbers(variant.calls(), steps.size());
    steps.addAll(variant.concurrentSteps());
    for (VariantStep step : steps) {
      json.numbers(2L * step.method() + (step.threw() ? 1 : 0), step.repeats());
    }
  }
}
