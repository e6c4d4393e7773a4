package io.tracer.agent.mask;

import io.tracer.agent.mask.SqlToken.Kind;
import java.util.Set;

/**
 * Admits the tokens of those statements in which a value needs quotes: queries, changes, calls, and
 * the definitions of tables. Others, such as {@code SET key = word} and {@code CREATE USER ann
 * PASSWORD word}, have a syntax for each database, so only their first keywords pass.
 */
final class StatementKinds {
  private static final Set<String> WHOLE =
      SqlToken.keys(
          "SELECT INSERT UPDATE DELETE MERGE REPLACE UPSERT WITH VALUES TABLE FROM CALL EXEC EXECUTE"
              + " COMMIT ROLLBACK SAVEPOINT RELEASE END TRANSACTION WORK IMMEDIATE LOCK TRUNCATE"
              + " COMMENT");
  private static final Set<String> BEFORE_STATEMENT =
      SqlToken.keys("; ( { ? = BEGIN START EXPLAIN ANALYZE");
  private static final Set<String> VERB_ALONE =
      SqlToken.keys(
          "SET RESET SHOW USE PRAGMA GRANT REVOKE DENY COPY LOAD IMPORT EXPORT ATTACH DETACH INSTALL"
              + " VACUUM DO DECLARE IF LISTEN UNLISTEN NOTIFY DESCRIBE DESC CHECKPOINT SHUTDOWN SCRIPT"
              + " RUNSCRIPT BACKUP RESTORE PREPARE DEALLOCATE DISCARD FLUSH REFRESH REINDEX RENAME"
              + " OPTIMIZE UNLOCK KILL FETCH CLOSE CONNECT CHANGE XA PIVOT SUMMARIZE");

  private static final Set<String> DEFINING = SqlToken.keys("CREATE ALTER DROP");
  private static final Set<String> MODIFIERS =
      SqlToken.keys(
          "OR REPLACE ALTER UNIQUE TEMP TEMPORARY GLOBAL LOCAL MATERIALIZED UNLOGGED CACHED MEMORY"
              + " CLUSTERED NONCLUSTERED");
  private static final Set<String> DEFINED_WHOLE = SqlToken.keys("TABLE INDEX VIEW SEQUENCE TYPE");
  private static final Set<String> DEFINED_BY_NAME =
      SqlToken.keys("SCHEMA DATABASE FUNCTION PROCEDURE TRIGGER");
  private static final Set<String> DEFINED_UNNAMED =
      SqlToken.keys("USER ROLE LOGIN SECRET SESSION SYSTEM");
  private static final Set<String> BEFORE_NAME = SqlToken.keys("IF NOT EXISTS .");

  /** Inside a statement, these begin another, or options, or raw data. */
  private static final Set<String> INNER_CLAUSES = SqlToken.keys("EXEC EXECUTE FORMAT SETTINGS");

  private enum State {
    START,
    DEFINING,
    BEFORE_NAME,
    AFTER_NAME,
    DEFINITION,
    BODY,
    OVER
  }

  private final DatabaseSystem system;
  private State state = State.START;

  StatementKinds(DatabaseSystem system) {
    this.system = system;
  }

  boolean isInDefinition() {
    return state == State.DEFINITION;
  }

  /** Takes each token in turn, until it refuses one. */
  boolean admits(SqlToken before, SqlToken token, SqlToken after) {
    if (token.is(";") && (state == State.BODY || state == State.DEFINITION)) {
      state = State.START;
    }
    switch (state) {
      case START:
        return admitsVerb(token.key);
      case DEFINING:
        return admitsDefined(token.key);
      case BEFORE_NAME:
        state = BEFORE_NAME.contains(token.key) ? State.BEFORE_NAME : State.AFTER_NAME;
        return token.isName() && !(token.text.startsWith("\"") && system.mayQuoteStringsDoubly());
      case AFTER_NAME:
        state = token.is(".") ? State.BEFORE_NAME : State.START;
        return token.is(".") || token.is(";");
      case OVER:
        return false;
      default:
        return before.is(".") || !beginsOtherSyntax(before, token, after);
    }
  }

  private boolean admitsVerb(String key) {
    if (BEFORE_STATEMENT.contains(key)) {
      return true;
    }
    state = WHOLE.contains(key) ? State.BODY : DEFINING.contains(key) ? State.DEFINING : State.OVER;
    return state != State.OVER || VERB_ALONE.contains(key);
  }

  private boolean admitsDefined(String key) {
    if (MODIFIERS.contains(key)) {
      return true;
    }
    state =
        DEFINED_WHOLE.contains(key)
            ? State.DEFINITION
            : DEFINED_BY_NAME.contains(key) ? State.BEFORE_NAME : State.OVER;
    return state != State.OVER || DEFINED_UNNAMED.contains(key);
  }

  private boolean beginsOtherSyntax(SqlToken before, SqlToken token, SqlToken after) {
    if (ValuePlaces.BEFORE_TABLE.contains(before.key)) {
      return false;
    } else if (token.is("PIVOT")) { // Its list of values needs no quotes.
      return after.is("(") || after.isName();
    }
    boolean hasInnerClauses =
        system == DatabaseSystem.SQL_SERVER
            || system == DatabaseSystem.CLICKHOUSE
            || system == DatabaseSystem.OTHER;
    return (token.is("IDENTIFIED") && after.is("BY"))
        || (hasInnerClauses
            && INNER_CLAUSES.contains(token.key)
            && (after.kind == Kind.WORD || after.kind == Kind.QUOTED_NAME || after.is("@")));
  }
}
