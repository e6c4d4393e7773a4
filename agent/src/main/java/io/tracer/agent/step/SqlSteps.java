package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.StepKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a step of each statement. The outermost call is a pool's as a rule, and asking that for its
 * database can change what it does. So a wrapper's statement learns its system from the driver's,
 * which was made inside the same call.
 */
final class SqlSteps implements StepHooks.Sql {
  private static final Object ANY_STATEMENT = new Object();
  private static final int MAX_TEXT_LENGTH = 4000;

  private final StepRecorder steps;
  private final WeakTable<StatementState> statements = new WeakTable<>();

  /** Both are caches without locks, whose entries never change. */
  private final @Nullable KnownText[] recentTexts = new KnownText[512];

  private final @Nullable KnownConnection[] recentConnections = new KnownConnection[1024];
  private volatile DatabaseSystem lastSystem = DatabaseSystem.OTHER;

  private static final class KnownText {
    final String text;
    final DatabaseSystem system;
    final boolean isSure;
    final StepCatalog.Entry entry;

    KnownText(String text, DatabaseSystem system, boolean isSure, StepCatalog.Entry entry) {
      this.text = text;
      this.system = system;
      this.isSure = isSure;
      this.entry = entry;
    }
  }

  private static final class KnownConnection {
    final int hash;
    final DatabaseSystem system;

    KnownConnection(int hash, DatabaseSystem system) {
      this.hash = hash;
      this.system = system;
    }
  }

  SqlSteps(StepRecorder steps) {
    this.steps = steps;
  }

  @Override
  public void prepared(Object connection, Object statement, @Nullable Object text) {
    HookedCall call = steps.advice();
    if (call == null) {
      return;
    }
    DatabaseSystem system =
        call.learned instanceof DatabaseSystem
            ? (DatabaseSystem) call.learned
            : systemOf(connection);
    if (call.outer != null) {
      call.outer.learned = system;
    }
    if (system != null && system != systemOf(connection)) {
      int hash = System.identityHashCode(connection);
      recentConnections[hash & (recentConnections.length - 1)] = new KnownConnection(hash, system);
    }
    statements.put(
        statement, new StatementState(system, text instanceof String ? (String) text : null));
    sweep(2);
  }

  /** Forgets up to this many statements that are gone. */
  void sweep(int most) {
    int left = most;
    while (left > 0 && statements.takeCollected() != null) {
      left--;
    }
  }

  @Override
  public void bind(Object statement, int index, @Nullable Object value) {
    StatementState state = steps.advice() == null ? null : statements.get(statement);
    if (state != null) {
      state.bind(index, value);
    }
  }

  @Override
  public void addToBatch(Object statement, @Nullable Object text) {
    StatementState state = steps.advice() == null ? null : statements.get(statement);
    if (state != null) {
      state.addToBatch(text instanceof String ? (String) text : null);
    }
  }

  @Override
  public void clearBatch(Object statement) {
    StatementState state = statements.get(statement);
    if (state != null) {
      state.clearBatch();
    }
  }

  /** Leaving this to the collector would double what a statement costs. */
  @Override
  public void closed(Object statement) {
    statements.remove(statement);
  }

  @Override
  public void execute(Object statement, @Nullable Object text) {
    HookedCall call = outermost(statement);
    if (call != null) {
      StatementState state = stateOf(statement);
      if (text instanceof String) {
        begin(call, state.system, (String) text, Collections.emptyList());
      } else {
        begin(call, state.system, state.text, state.parameters());
      }
    }
  }

  @Override
  public void executeBatch(Object statement) {
    HookedCall call = outermost(statement);
    StatementState state = stateOf(statement);
    int size = state.batchSize;
    String text = state.batchText();
    state.clearBatch();
    if (call != null) {
      // Pools and frameworks flush empty batches, for which a driver sends nothing.
      begin(
          call,
          state.system,
          size == 0 && state.isKnown ? "" : text,
          size > 1
              ? Collections.singletonList(RunningStep.attribute(StepKeys.BATCH_SIZE, size))
              : Collections.emptyList());
    }
  }

  @Override
  public void endTransaction(Object connection, String operation) {
    HookedCall call = outermost(connection);
    if (call != null) {
      begin(call, systemOf(connection), operation, Collections.emptyList());
    }
  }

  /** Returns null inside another statement's call, which may learn its system only now. */
  private @Nullable HookedCall outermost(Object receiver) {
    HookedCall call = steps.advice();
    RunningStep outer = call == null ? null : StepRecorder.around(call, ANY_STATEMENT);
    if (outer == null) {
      return call;
    }
    DatabaseSystem system = outer.lacksSystem ? DatabaseSystem.ofDriver(receiver.getClass()) : null;
    if (system != null) {
      outer.set(StepKeys.DB_SYSTEM, system.word);
    }
    return null;
  }

  private StatementState stateOf(Object statement) {
    StatementState state = statements.get(statement);
    return state != null
        ? state
        : StatementState.unknown(DatabaseSystem.ofDriver(statement.getClass()));
  }

  private @Nullable DatabaseSystem systemOf(Object connection) {
    int hash = System.identityHashCode(connection);
    KnownConnection known = recentConnections[hash & (recentConnections.length - 1)];
    return known != null && known.hash == hash
        ? known.system
        : DatabaseSystem.ofDriver(connection.getClass());
  }

  /** Takes a null system if none is known yet, and a null text for one from before the agent. */
  private void begin(
      HookedCall call,
      @Nullable DatabaseSystem system,
      @Nullable String text,
      List<CallAttribute> attributes) {
    if (system != null && system != lastSystem) {
      lastSystem = system;
    }
    boolean isSent = text == null || !text.trim().isEmpty();
    StepCatalog.Entry entry =
        isSent
            ? entryOf(
                call,
                text == null ? "" : text,
                system == null ? lastSystem : system,
                system != null)
            : null;
    RunningStep step =
        steps.begin(call, ANY_STATEMENT, entry == null ? null : entry.use(), attributes, false);
    if (system == null) {
      step.lacksSystem = true;
      step.set(StepKeys.DB_SYSTEM, DatabaseSystem.OTHER.word);
    }
  }

  private StepCatalog.Entry entryOf(
      HookedCall call, String text, DatabaseSystem system, boolean isSure) {
    int slot = text.hashCode() & (recentTexts.length - 1);
    KnownText known = recentTexts[slot];
    if (known != null
        && known.system == system
        && known.isSure == isSure
        && known.text.equals(text)) {
      return known.entry;
    }
    String masked = SqlMasker.mask(text, isSure ? system : DatabaseSystem.OTHER);
    SqlSummary summary = new SqlSummary(masked);
    List<CallAttribute> attributes = new ArrayList<>(2);
    if (isSure) {
      attributes.add(RunningStep.attribute(StepKeys.DB_SYSTEM, system.word));
    }
    attributes.add(RunningStep.attribute(StepKeys.QUERY_SUMMARY, summary.withAllTables()));
    StepCatalog.Entry entry =
        steps.catalog.of(
            (ThreadProbe) call.probe,
            Role.SQL,
            "sql/" + system.word,
            summary.name(),
            attributes,
            masked.isEmpty()
                ? null
                : new CallAttribute(
                    StepKeys.QUERY_TEXT, StepCatalog.shortened(masked, MAX_TEXT_LENGTH), false));
    if (text.length() <= MAX_TEXT_LENGTH) {
      recentTexts[slot] = new KnownText(text, system, isSure, entry);
    }
    return entry;
  }
}
