package io.tracer.agent.step;

import io.tracer.agent.mask.DatabaseSystem;
import io.tracer.agent.mask.SafeSql;
import io.tracer.agent.mask.SqlMasker;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been said to one statement since it was made. As JDBC asks, one thread uses it at a
 * time.
 */
final class StatementState {
  /** Each is a column of a table. */
  private static final int MAX_PARAMETERS = 100;

  private static final int MAX_VALUE_LENGTH = 256;
  private static final int MAX_BATCH_TEXTS = 20;

  /** Null if only the calls inside its runs can tell, as when a pool has kept the statement. */
  final @Nullable DatabaseSystem system;

  final @Nullable String text;

  /** False for a statement from before the agent. */
  boolean isKnown = true;

  int batchSize;

  /** Null for a statement from before the agent. */
  @Nullable JdbcLayer maker;

  private @Nullable List<SafeSql> batchTexts;

  /** Of the statement that was made inside the same call, and that this one passes work to. */
  private @Nullable StatementState wrapped;

  private @Nullable String @Nullable [] values;

  StatementState(@Nullable DatabaseSystem system, @Nullable String text) {
    this.system = system;
    this.text = text;
  }

  void madeBy(JdbcLayer connection, @Nullable StatementState inner) {
    maker = connection;
    wrapped = inner;
  }

  boolean wraps(StatementState other) {
    return wrapped == other;
  }

  static StatementState unknown(@Nullable DatabaseSystem system) {
    StatementState state = new StatementState(system, null);
    state.isKnown = false;
    return state;
  }

  void bind(int index, @Nullable Object value) {
    if (index == 0) {
      values = null;
    } else if (index > 0 && index <= MAX_PARAMETERS) {
      @Nullable String[] all =
          values == null
              ? new String[index]
              : values.length < index ? Arrays.copyOf(values, index) : values;
      all[index - 1] = StepCatalog.shortened(textOf(value), MAX_VALUE_LENGTH);
      values = all;
    }
  }

  List<CallAttribute> parameters() {
    if (values == null) {
      return Collections.emptyList();
    }
    List<CallAttribute> parameters = new ArrayList<>(values.length);
    for (int i = 0; i < values.length; i++) {
      String value = values[i];
      if (value != null) {
        parameters.add(new CallAttribute(StepKeys.QUERY_PARAMETER + i, value, false));
      }
    }
    return Collections.unmodifiableList(parameters);
  }

  /** Takes null for one more run of the prepared text. */
  void addToBatch(@Nullable String added) {
    batchSize++;
    if (added != null && batchTexts == null) {
      batchTexts = new ArrayList<>();
    }
    if (added != null && batchTexts != null && batchTexts.size() < MAX_BATCH_TEXTS) {
      // Each alone, so that an open quote or comment in one cannot uncover the next.
      SafeSql masked = SqlMasker.mask(added, system == null ? DatabaseSystem.OTHER : system);
      if (!batchTexts.contains(masked)) {
        batchTexts.add(masked);
      }
    }
  }

  /** Returns null if the batch only runs the prepared text. */
  @Nullable SafeSql batchText() {
    SafeSql joined = null;
    for (int i = 0; batchTexts != null && i < batchTexts.size(); i++) {
      joined = joined == null ? batchTexts.get(i) : joined.followedBy(batchTexts.get(i));
    }
    return joined;
  }

  void clearBatch() {
    batchSize = 0;
    batchTexts = null;
  }

  /** Only the JDK's plain values are asked for their text, since any other's could do anything. */
  private static String textOf(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    String type = value.getClass().getName();
    boolean isPlain =
        type.startsWith("java.")
            && (value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof java.util.Date
                || type.startsWith("java.time.")
                || type.equals("java.util.UUID"));
    return isPlain
        ? value.toString()
        : value instanceof Enum<?> ? ((Enum<?>) value).name() : value.getClass().getTypeName();
  }
}
