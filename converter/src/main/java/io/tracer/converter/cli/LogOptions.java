package io.tracer.converter.cli;

/**
 * The former name of {@link io.tracer.converter.options.LogOptions}, until its users have moved.
 */
public final class LogOptions {
  private LogOptions() {}

  public static io.tracer.converter.options.LogOptions parse() {
    return io.tracer.converter.options.LogOptions.parse();
  }

  static final class Positive extends io.tracer.converter.options.LogOptions.Positive {}
}
