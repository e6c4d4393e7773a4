package io.tracer.converter.log;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.gap.GapSummaries;
import io.tracer.model.internal.read.RecordedInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agent's options that leave calls out on purpose, each null if it was not in effect. */
public record RecordingLimits(@Nullable String trigger, @Nullable String sample) {

  public static RecordingLimits of(RecordedInfo trace) {
    return new RecordingLimits(
        valueUnless("", trace, Format.KEY_TRIGGER), valueUnless("1", trace, Format.KEY_SAMPLE));
  }

  /** Says what the trigger and sampling left out. Muted methods are among the untraced. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (trigger != null) {
      sentences.add(GapSummaries.triggerNote(trigger));
    }
    if (sample != null) {
      sentences.add(GapSummaries.sampleNote(sample));
    }
    return sentences;
  }

  private static @Nullable String valueUnless(String off, RecordedInfo trace, String key) {
    String value = trace.value(key);
    return value == null || value.isEmpty() || value.equals(off) ? null : value;
  }
}
