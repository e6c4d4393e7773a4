package io.tracer.agent.library.jdbc;

import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.ExternalKind;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.Statement;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * The statements and transactions of any driver or pool. Methods go by their shape, since SQLite's
 * driver has them in classes that implement no interface.
 */
public final class JdbcLibrary implements Library {
  private static final String PURPOSE = "the statements of JDBC";
  private static final String TEXT = "(Ljava/lang/String;";
  private static final String[] BOUND_TYPES = {
    "Boolean",
    "Byte",
    "Short",
    "Int",
    "Long",
    "Float",
    "Double",
    "BigDecimal",
    "String",
    "NString",
    "Bytes",
    "Date",
    "Time",
    "Timestamp",
    "Object",
    "Array",
    "Blob",
    "Clob",
    "BinaryStream",
    "CharacterStream"
  };

  @Override
  public void addStepHooks(HookTable hooks, ExternalKind kind) {
    if (kind != ExternalKind.SQL) {
      return;
    }
    add(hooks, Connects.class, "connect" + TEXT + "Ljava/util/Properties;)L");
    add(hooks, Prepares.class, "prepareStatement" + TEXT, "prepareCall" + TEXT, "createStatement(");
    add(
        hooks,
        Executes.class,
        "execute()",
        "execute" + TEXT,
        "executeQuery()",
        "executeQuery" + TEXT,
        "executeUpdate()",
        "executeUpdate" + TEXT,
        "executeLargeUpdate()",
        "executeLargeUpdate" + TEXT);
    add(hooks, ExecutesBatch.class, "executeBatch()", "executeLargeBatch()");
    add(hooks, AddsToBatch.class, "addBatch()", "addBatch" + TEXT).outermostOnly();
    add(hooks, ClearsBatch.class, "clearBatch()");
    add(hooks, Closes.class, "close()");
    add(hooks, Commits.class, "commit()");
    add(hooks, SwitchesMode.class, "setAutoCommit(Z");
    add(hooks, RollsBack.class, "rollback()", "rollback(Ljava/sql/Savepoint;");
    if (hooks.recordsValues) {
      String[] setters = new String[BOUND_TYPES.length];
      for (int i = 0; i < setters.length; i++) {
        setters[i] = "set" + BOUND_TYPES[i] + "(I";
      }
      add(hooks, Binds.class, setters).outermostOnly();
      add(hooks, BindsNull.class, "setNull(II");
      add(hooks, ClearsParameters.class, "clearParameters()");
    }
  }

  private static Hook add(HookTable hooks, Class<?> advice, String... methods) {
    return hooks.add(HookTarget.shapedLike("java.sql.", methods), advice, PURPOSE).guarded();
  }

  static final class Connects {
    private Connects() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object self, @Advice.Return @Nullable Object connection) {
      if (self instanceof Driver && connection instanceof Connection) {
        StepHooks.sql().connected(connection);
      }
    }
  }

  static final class Prepares {
    private Prepares() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.This Object self,
        @Advice.Argument(value = 0, optional = true) @Nullable Object text,
        @Advice.Return @Nullable Object statement) {
      if (self instanceof Connection && statement instanceof Statement) {
        StepHooks.sql().prepared(self, statement, text);
      } else {
        StepHooks.sql().handedOn();
      }
    }
  }

  static final class Executes {
    private Executes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object self,
        @Advice.Argument(value = 0, optional = true) @Nullable Object text) {
      if (self instanceof Statement) {
        StepHooks.sql().execute(self, text);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class ExecutesBatch {
    private ExecutesBatch() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object self) {
      if (self instanceof Statement) {
        StepHooks.sql().executeBatch(self);
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class AddsToBatch {
    private AddsToBatch() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.This Object self,
        @Advice.Argument(value = 0, optional = true) @Nullable Object text) {
      StepHooks.sql().addToBatch(self, text);
    }
  }

  static final class ClearsBatch {
    private ClearsBatch() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object self) {
      StepHooks.sql().clearBatch(self);
    }
  }

  static final class Closes {
    private Closes() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object self) {
      if (self instanceof Statement) {
        StepHooks.sql().closed(self);
      }
    }
  }

  static final class Commits {
    private Commits() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object self) {
      if (self instanceof Connection) {
        StepHooks.sql().endTransaction(self, "COMMIT");
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  /** Drivers call their own {@code commit} here, whether or not there is anything to commit. */
  static final class SwitchesMode {
    private SwitchesMode() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object self) {
      if (self instanceof Connection) {
        StepHooks.sql().endTransaction(self, "");
      }
    }
  }

  static final class RollsBack {
    private RollsBack() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.This Object self,
        @Advice.Argument(value = 0, optional = true) @Nullable Object savepoint) {
      if (self instanceof Connection) {
        StepHooks.sql()
            .endTransaction(self, savepoint == null ? "ROLLBACK" : "ROLLBACK TO SAVEPOINT ?");
      }
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Thrown @Nullable Throwable failure) {
      StepHooks.own().leave(failure);
    }
  }

  static final class Binds {
    private Binds() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.This Object self,
        @Advice.Argument(0) int index,
        @Advice.Argument(value = 1, optional = true) @Nullable Object value) {
      StepHooks.sql().bind(self, index, value);
    }
  }

  static final class BindsNull {
    private BindsNull() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object self, @Advice.Argument(0) int index) {
      StepHooks.sql().bind(self, index, null);
    }
  }

  static final class ClearsParameters {
    private ClearsParameters() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object self) {
      StepHooks.sql().bind(self, 0, null);
    }
  }
}
