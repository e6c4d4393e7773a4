package io.tracer.converter.xes;

/**
 * The former name of {@link io.tracer.converter.attributes.Profile}, until its users have moved.
 */
public final class Profile {
  public static final io.tracer.converter.attributes.Profile STANDARD =
      io.tracer.converter.attributes.Profile.STANDARD;

  private Profile() {}
}
