package io.tracer.converter.link;

import org.jspecify.annotations.Nullable;

/** What tells one {@link LinkEnd} from all others, whichever of its keys it comes with. */
record EndId(int input, long time) {
  static EndId of(LinkEnd end) {
    return new EndId(end.input(), end.time());
  }

  // Written out, since a record's own are slow until they are compiled.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EndId id && id.input == input && id.time == time;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(time) + input;
  }
}
