package io.tracer.agent.record;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.buffer.Records;
import io.tracer.model.internal.facts.CallAttribute;
import org.jspecify.annotations.Nullable;

/**
 * Records a call whose hook may give it attributes. The advice lies outside the method's probes, so
 * the start's attributes wait here for the entry, and the end waits here for its attributes.
 */
final class DescribedCall extends HookedCall {
  /** Longer values are cut, and say so. */
  private static final int MAX_VALUE_LENGTH = 1500;

  private static final int MAX_KEY_LENGTH = 200;

  private final ThreadProbe thread;
  private final String group;

  /** False if the hook wants only the outermost call and this is not, or if the agent made it. */
  private final boolean counts;

  private boolean awaitsEntry;
  private int method;
  private int depth;
  private int line;
  private @Nullable Object thrown;

  /** An array, since a test may have mocked the JDK's lists. */
  private CallAttribute[] attributes = {};

  DescribedCall(ThreadProbe thread, String group, boolean outermostOnly, boolean hasRole) {
    super(thread);
    this.thread = thread;
    this.group = group;
    this.counts = !wasSuspended && !(outermostOnly && isInside(group, outer));
    this.awaitsEntry = hasRole;
  }

  /** Does the entry probe's work. */
  static int enter(ThreadProbe thread, @Nullable Object self, int methodId) {
    DescribedCall call = (DescribedCall) thread.hookedCall;
    if (thread.suspended || call == null || !call.awaitsEntry) {
      return enterPlainly(thread, self, methodId); // The hook did not fit, which is a named gap.
    }
    call.awaitsEntry = false;
    if (!call.counts) {
      TracedMethod method = TracedMethod.withIdIfAny(methodId);
      TracedMethod nested = method == null ? null : method.whenNested;
      return nested == null ? 0 : enterPlainly(thread, self, nested.id);
    }
    call.method = methodId;
    call.recordAttributes(Records.AT_START);
    call.depth = enterPlainly(thread, self, methodId);
    return call.depth;
  }

  /** Returns whether the end is held back. Otherwise the caller records it. */
  static boolean holdEnd(ThreadProbe thread, int depth, int line, @Nullable Object thrown) {
    DescribedCall call = (DescribedCall) thread.hookedCall;
    if (call == null || depth <= 0 || call.depth != depth) {
      return false;
    }
    call.line = line;
    call.thrown = thrown;
    call.endedDepth = depth;
    return true;
  }

  boolean counts() {
    return counts;
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // It only clears the field.
  @Override
  public void leave() {
    if (endedDepth > 0) {
      if (attributes.length > 0) {
        recordAttributes(Records.AT_END);
      }
      if (thrown == null) {
        thread.exit(depth, line);
      } else {
        thread.threw(thrown, depth, line);
      }
    }
    Throwable fault = CallHooks.adviceFault;
    if (fault != null) {
      CallHooks.adviceFault = null;
      if (fault instanceof VirtualMachineError) {
        thread.missed++;
      } else {
        thread.slow.faults.add(fault);
      }
    }
  }

  @Override
  protected void describe(String key, String value, boolean isNumber) {
    if (key.length() > MAX_KEY_LENGTH || !CallAttribute.isKey(key)) {
      throw new IllegalArgumentException("'" + key + "' is not a key like http.route");
    }
    if (counts) {
      CallAttribute[] more = new CallAttribute[attributes.length + 1];
      System.arraycopy(attributes, 0, more, 0, attributes.length);
      more[attributes.length] =
          new CallAttribute(key, Values.cut(value, MAX_VALUE_LENGTH), isNumber);
      attributes = more;
    }
  }

  private static boolean isInside(String group, @Nullable HookedCall innermost) {
    HookedCall call = innermost;
    while (call != null && !((DescribedCall) call).group.equals(group)) {
      call = call.outer;
    }
    return call != null;
  }

  private static int enterPlainly(ThreadProbe thread, @Nullable Object self, int methodId) {
    return self == null ? thread.enter(methodId) : thread.enter(self, methodId);
  }

  private void recordAttributes(int moment) {
    try {
      thread.suspend();
      thread.slow.recordDeferred(thread);
      thread.buffer.reserve(2);
      thread.buffer.append(Records.NO_STAMP, Records.header(Records.DESCRIBED, moment, method));
      for (CallAttribute attribute : attributes) {
        thread.buffer.appendAttribute(attribute);
      }
      attributes = new CallAttribute[0];
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      thread.missed++;
    } finally {
      thread.suspended = false;
      thread.unpin();
    }
  }
}
