package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.mask.DatabaseSystem;
import io.tracer.agent.mask.SafeSql;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a step of each statement. A call passes through pools and wrappers to the driver, and its
 * step begins at the first of those layers whose database is known. A wrapper's statement knows it
 * from the driver's, which was made inside the same call. A wrapper's connection never does, so a
 * commit that reaches no driver is no step.
 */
final class SqlSteps implements StepHooks.Sql {
  private static final Object ANY_STATEMENT = new Object();
  private static final List<CallAttribute> NO_ATTRIBUTES = Collections.emptyList();

  private final StepRecorder steps;
  private final StatementNames names;
  private final WeakTable<StatementState> statements = new WeakTable<>();

  /** The hashes of the texts that listed drivers have prepared lately. */
  private final int[] textsOfDrivers = new int[256];

  /** What a call that has made a statement or a connection leaves for the call around it. */
  private static final class Made {
    final Object object;
    final JdbcLayer maker;
    final @Nullable StatementState state;

    Made(Object object, JdbcLayer maker, @Nullable StatementState state) {
      this.object = object;
      this.maker = maker;
      this.state = state;
    }
  }

  /** What the outermost call has asked for, until a call knows of which database. */
  final class WaitingStep extends Step {
    private final @Nullable String text;
    private final @Nullable SafeSql batch;
    private final List<CallAttribute> attributes;
    private final boolean isStatement;
    private boolean hasBegun;

    WaitingStep(
        @Nullable String text,
        @Nullable SafeSql batch,
        List<CallAttribute> attributes,
        boolean isStatement) {
      this.text = text;
      this.batch = batch;
      this.attributes = attributes;
      this.isStatement = isStatement;
    }

    RunningStep begin(HookedCall call, DatabaseSystem system) {
      hasBegun = true;
      ThreadProbe probe = (ThreadProbe) call.probe;
      StepCatalog.Entry entry =
          batch == null && text != null
              ? names.of(probe, text, system)
              : names.of(probe, batch == null ? SafeSql.UNKNOWN : batch, system);
      return steps.begin(call, ANY_STATEMENT, entry.use(), attributes, false);
    }

    /** No driver that is known has had the statement, so this layer must be one. */
    @Override
    public void leave(@Nullable Throwable failure) {
      HookedCall call = steps.advice();
      if (call != null && isStatement && !hasBegun) {
        JdbcLayer maker =
            call.learned instanceof SqlCall ? ((SqlCall) call.learned).statement.maker : null;
        if (maker != null) {
          maker.noteWorkedThrough(null);
        }
        begin(call, DatabaseSystem.OTHER).leave(failure);
      }
    }
  }

  SqlSteps(StepRecorder steps) {
    this.steps = steps;
    this.names = new StatementNames(steps.catalog);
  }

  @Override
  public void connected(Object connection) {
    HookedCall call = steps.advice();
    if (call != null) {
      Made inner = madeInside(call);
      JdbcLayer layer = JdbcLayer.of(connection);
      layer.noteWorkedThrough(inner == null || inner.state != null ? null : inner.maker);
      passOn(call, new Made(connection, layer, null));
    }
  }

  @Override
  public void prepared(Object connection, Object statement, @Nullable Object text) {
    HookedCall call = steps.advice();
    if (call == null) {
      return;
    }
    Made inner = madeInside(call);
    JdbcLayer layer = JdbcLayer.of(connection);
    if (inner != null || !mayHaveHadHelp(layer, text)) {
      layer.noteWorkedThrough(inner == null ? null : inner.maker);
    }
    StatementState state = inner == null ? null : inner.state;
    if (inner == null || state == null || inner.object != statement) {
      StatementState wrapped = state;
      state =
          new StatementState(
              wrapped == null ? layer.system() : wrapped.system,
              text instanceof String ? (String) text : null);
      state.madeBy(layer, wrapped);
      statements.put(statement, state);
      sweep(2);
    }
    passOn(call, new Made(statement, layer, state));
  }

  @Override
  public void handedOn() {
    HookedCall call = steps.advice();
    Made inner = call == null ? null : madeInside(call);
    if (call != null && inner != null) {
      passOn(call, inner);
    }
  }

  /**
   * Tells whether a listed driver has just prepared the same text. c3p0 has another thread do that,
   * and would look like a driver itself.
   */
  private boolean mayHaveHadHelp(JdbcLayer layer, @Nullable Object text) {
    if (!(text instanceof String)) {
      return false;
    }
    int slot = text.hashCode() & (textsOfDrivers.length - 1);
    if (layer.listed != null && textsOfDrivers[slot] != text.hashCode()) {
      textsOfDrivers[slot] = text.hashCode();
    }
    return layer.listed == null && textsOfDrivers[slot] == text.hashCode();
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
  public void execute(Object statement, @Nullable Object given) {
    HookedCall call = steps.advice();
    if (call != null) {
      StatementState state = stateOf(statement);
      String text = given instanceof String ? (String) given : state.text;
      SqlCall asked = new SqlCall(call, statement, state, text);
      if (isNewWork(call, asked) && (text == null || !text.trim().isEmpty())) {
        List<CallAttribute> parameters = given == null ? state.parameters() : NO_ATTRIBUTES;
        await(call, asked, new WaitingStep(text, null, parameters, true));
      }
      beginIfKnown(call, asked);
    }
  }

  @Override
  public void executeBatch(Object statement) {
    HookedCall call = steps.advice();
    StatementState state = stateOf(statement);
    int size = state.batchSize;
    SafeSql texts = state.batchText();
    state.clearBatch();
    if (call != null) {
      SqlCall asked = new SqlCall(call, statement, state, state.text);
      // Pools and frameworks flush empty batches, for which a driver sends nothing.
      if (isNewWork(call, asked) && (size > 0 || !state.isKnown)) {
        List<CallAttribute> attributes =
            size > 1
                ? Collections.singletonList(RunningStep.attribute(StepKeys.BATCH_SIZE, size))
                : NO_ATTRIBUTES;
        await(call, asked, new WaitingStep(state.text, texts, attributes, true));
      }
      beginIfKnown(call, asked);
    }
  }

  @Override
  public void endTransaction(Object connection, String operation) {
    HookedCall call = steps.advice();
    if (call != null) {
      StatementState state = StatementState.unknown(JdbcLayer.of(connection).system());
      SqlCall asked = new SqlCall(call, connection, state, operation);
      if (isNewWork(call, asked) && !operation.isEmpty()) {
        await(call, asked, new WaitingStep(operation, null, NO_ATTRIBUTES, false));
      }
      beginIfKnown(call, asked);
    }
  }

  /** If it is not, the call takes over the step that the outer one has not begun. */
  private boolean isNewWork(HookedCall call, SqlCall asked) {
    SqlCall outer = SqlCall.around(call);
    if (outer == null || asked.isApartFrom(outer, steps.recorder.ownPackages)) {
      return true;
    }
    JdbcLayer maker = outer.statement.maker;
    if (maker != null && asked.statement.maker != null && asked.statement.maker.listed != null) {
      maker.noteWorkedThrough(asked.statement.maker);
    }
    asked.waiting = outer.waiting == null || outer.waiting.hasBegun ? null : outer.waiting;
    return false;
  }

  private static void await(HookedCall call, SqlCall asked, WaitingStep step) {
    asked.waiting = step;
    call.step = step;
  }

  private static void beginIfKnown(HookedCall call, SqlCall asked) {
    WaitingStep waiting = asked.waiting;
    DatabaseSystem system = asked.statement.system;
    if (waiting != null && system != null) {
      waiting.begin(call, system);
    }
  }

  private static @Nullable Made madeInside(HookedCall call) {
    return call.learned instanceof Made ? (Made) call.learned : null;
  }

  private static void passOn(HookedCall call, Made made) {
    HookedCall outer = call.outer;
    if (outer != null && (outer.learned == null || outer.learned instanceof Made)) {
      outer.learned = made;
    }
  }

  private StatementState stateOf(Object statement) {
    StatementState state = statements.get(statement);
    return state != null ? state : StatementState.unknown(JdbcLayer.of(statement).listed);
  }
}
