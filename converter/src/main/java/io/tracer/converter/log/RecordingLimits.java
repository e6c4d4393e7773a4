package io.tracer.converter.log;

import io.tracer.model.TraceInfo;
import io.tracer.model.Untraced;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedFacts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agent's options that leave calls out on purpose, each null if it was not in effect. */
public record RecordingLimits(@Nullable String trigger, @Nullable String sample) {

  public static RecordingLimits of(TraceInfo trace) {
    return new RecordingLimits(
        valueUnless("", trace, Format.KEY_TRIGGER), valueUnless("1", trace, Format.KEY_SAMPLE));
  }

  /** Tells whether the gap is a method that {@code mute} has silenced. */
  public static boolean isMuted(Untraced gap) {
    return !gap.className().isEmpty() && gap.reason().startsWith(Format.MUTED);
  }

  /** Says what the trigger and sampling left out. Muted methods are among the untraced. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (trigger != null) {
      sentences.add("only calls beneath trigger=" + trigger + " were recorded");
    }
    if (sample != null) {
      sentences.add(
          "only 1 in " + sample + " triggering calls was recorded (sample=" + sample + ")");
    }
    return sentences;
  }

  private static @Nullable String valueUnless(String off, TraceInfo trace, String key) {
    String value = RecordedFacts.value(trace, key);
    return value == null || value.isEmpty() || value.equals(off) ? null : value;
  }
}
