package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.mask.DatabaseSystem;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.PackageTrees;
import org.jspecify.annotations.Nullable;

/**
 * An open call that runs a statement or ends a transaction. Most calls inside it are the same work
 * on its way through a pool, or the driver's own. But own code can run inside it too, as a stored
 * procedure, a trigger or a wrapper, and its statements are steps of their own.
 */
final class SqlCall {
  final StatementState statement;

  /** The statement's text, or the transaction's operation. */
  final @Nullable String text;

  /** The step that waits for a call inside this one to show its database, or null. */
  SqlSteps.@Nullable WaitingStep waiting;

  private final Class<?> receiver;
  private final int receiverHash;
  private final int depth;

  SqlCall(HookedCall call, Object receiver, StatementState statement, @Nullable String text) {
    this.statement = statement;
    this.text = text;
    this.receiver = receiver.getClass();
    this.receiverHash = System.identityHashCode(receiver);
    this.depth = ((ThreadProbe) call.probe).depth;
    call.learned = this;
  }

  static @Nullable SqlCall around(HookedCall call) {
    for (HookedCall each = call.outer; each != null; each = each.outer) {
      if (each.learned instanceof SqlCall) {
        return (SqlCall) each.learned;
      }
    }
    return null;
  }

  /** Tells whether own code inside the outer call has asked for this one as other work. */
  boolean isApartFrom(SqlCall outer, PackageTrees ownPackages) {
    if (depth == outer.depth
        || (receiver == outer.receiver && receiverHash == outer.receiverHash)) {
      return false;
    }
    boolean isPassedOn =
        DatabaseSystem.ofDriver(outer.receiver.getName()) == null
            && (outer.statement.wraps(statement) || text == null || text.equals(outer.text));
    return !isPassedOn && outer.isBeneathOwnCode(ownPackages);
  }

  /** Probes keep no list of the open calls. Few calls get here, so walking the stack will do. */
  private boolean isBeneathOwnCode(PackageTrees ownPackages) {
    boolean isPastInnerCall = false;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String className = frame.getClassName();
      if (isPastInnerCall && isReceivers(className)) {
        return false;
      } else if (isPastInnerCall && ownPackages.contains(className)) {
        return true;
      }
      isPastInnerCall |= !className.startsWith("io.tracer.agent.");
    }
    return false;
  }

  private boolean isReceivers(String className) {
    Class<?> type = receiver;
    while (type != null && !type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return type != null;
  }
}
