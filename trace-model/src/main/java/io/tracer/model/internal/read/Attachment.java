package io.tracer.model.internal.read;

import io.tracer.model.Value;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the details say about the one line or event that has a given stamp. */
final class Attachment {
  long stamp;
  @Nullable RecordedMethod method;
  @Nullable List<Value> arguments;
  @Nullable Value result;
  @Nullable String thrownType;
  int line;
  List<Role> roles = Collections.emptyList();
  List<CallAttribute> attributes = Collections.emptyList();

  /** Whether {@link #callStamp} names the call that ends here. */
  boolean endsCall;

  long callStamp;

  /** Forgets what was said about any other stamp. */
  Attachment at(long newStamp) {
    if (stamp != newStamp) {
      stamp = newStamp;
      clear();
    }
    return this;
  }

  void clear() {
    method = null;
    arguments = null;
    result = null;
    thrownType = null;
    line = 0;
    endsCall = false;
    roles = Collections.emptyList();
    attributes = Collections.emptyList();
  }
}
