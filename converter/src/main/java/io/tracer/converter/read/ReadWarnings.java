package io.tracer.converter.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects what a reader found wrong with one trace. */
public final class ReadWarnings implements Consumer<String> {
  public static final String STRICT_HELP =
      "Fail on a damaged or unfinished trace instead of warning.";

  private final List<String> found = new ArrayList<>();

  @Override
  public void accept(String warning) {
    found.add(warning);
  }

  public List<String> warnings() {
    return found;
  }

  /** Returns what was found or, if strict, throws the first of it. */
  public List<String> warnings(boolean strict) throws IOException {
    if (strict && !found.isEmpty()) {
      throw new IOException(found.get(0) + " (--strict)");
    }
    return found;
  }
}
