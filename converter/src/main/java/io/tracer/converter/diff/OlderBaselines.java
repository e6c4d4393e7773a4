package io.tracer.converter.diff;

/** Brings a baseline of version 1 to what it would say if it were written today. */
final class OlderBaselines {
  private OlderBaselines() {}

  static void migrate(CallCensus census) {
    if (!census.hasOption("--case")) {
      census.options.add(0, "--case=run");
    }
    // Those that name no patterns are from before servers' requests were recorded.
    if (census.hasOption("--case=test")
        || (census.hasOption("--case=request") && census.patterns.settings.isEmpty())) {
      census.recording.add(CallCensus.WITHOUT_SET_UP);
    }
    census.knowsStatuses = false;
    // It does not say which of its untraced methods were muted.
    census.muted.addAll(census.untraced);
    census.untraced.clear();
  }
}
