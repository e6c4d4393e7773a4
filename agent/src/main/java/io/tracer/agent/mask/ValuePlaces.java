package io.tracer.agent.mask;

import io.tracer.agent.mask.SqlToken.Kind;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells where something that looks like a name may be a value. MySQL and SQLite take {@code "text"}
 * for a string, and people write it by mistake elsewhere. Even a bare word is a string as the
 * argument of a procedure or a table function, or as a table's option.
 */
final class ValuePlaces {
  static final Set<String> BEFORE_TABLE = SqlToken.keys("FROM JOIN INTO UPDATE TABLE");

  private static final Set<String> BEFORE_NAME =
      SqlToken.keys("JOIN INTO UPDATE TABLE INDEX VIEW REFERENCES CONSTRAINT EXISTS SET AS");
  private static final Set<String> BEFORE_VALUE =
      SqlToken.keys("= < > | LIKE ILIKE THEN ELSE BETWEEN DEFAULT FROM");
  private static final Set<String> CALLS = SqlToken.keys("CALL EXEC EXECUTE");
  private static final Set<String> AFTER_LABEL = SqlToken.keys("( = :");
  private static final Set<String> BEFORE_LABEL = SqlToken.keys(": @ AS FOR");
  private static final Set<String> KEYWORDS =
      SqlToken.keys(
          "NULL DEFAULT AS ON OUT OUTPUT NEXT VALUE VALUES FOR SELECT CHARSET CHARACTER COLLATE"
              + " CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP");
  private static final Set<String> HARMLESS_OPTIONS = SqlToken.keys("ENGINE CHARSET COLLATE");
  private static final int MOST_KNOWN_NAMES = 1000;

  /** What the name that is being read stands for. */
  private enum Naming {
    NOTHING,
    SOURCE,
    TARGET,
    ROUTINE
  }

  /** The statement itself, or what stands in one pair of parentheses. */
  private static final class Level {
    final @Nullable Level outer;
    boolean awaitsFrom;
    boolean listsTables;
    boolean listsColumns;
    boolean listsValues;
    boolean listsArguments;
    boolean isExpression;

    Level(@Nullable Level outer) {
      this.outer = outer;
    }
  }

  private final DatabaseSystem system;
  private final Set<String> knownNames = new HashSet<>();
  private Level level = new Level(null);
  private Naming naming = Naming.NOTHING;
  private boolean hasName;
  private SqlToken second = SqlToken.NONE;

  ValuePlaces(DatabaseSystem system) {
    this.system = system;
  }

  /** Takes each token in turn, and tells whether it may be a value. */
  boolean mayBeValue(SqlToken before, SqlToken token, SqlToken after, boolean isInDefinition) {
    boolean isTable = naming != Naming.NOTHING && !hasName;
    boolean isOption = isInDefinition && !level.isExpression && followsOption(before);
    follow(before, token, isInDefinition);
    second = before;
    if (!token.isName()) {
      return token.kind != Kind.SYMBOL;
    } else if (token.is("TRUE") || token.is("FALSE")) {
      return !before.is("IS") && !before.is("NOT");
    } else if ((isOption || level.listsArguments)
        && !KEYWORDS.contains(token.key)
        && !BEFORE_LABEL.contains(before.key)
        && !(token.kind == Kind.WORD && AFTER_LABEL.contains(after.key))) {
      return true;
    }
    return token.text.startsWith("\"") && !isTable && !isQuotedName(before, token, after);
  }

  boolean isInSelectList() {
    return level.awaitsFrom;
  }

  private boolean followsOption(SqlToken before) {
    return before.is("=")
        ? !HARMLESS_OPTIONS.contains(second.key)
        : before.is("DEFAULT") && system.mayTakeWordsAsStrings();
  }

  private boolean isQuotedName(SqlToken before, SqlToken token, SqlToken after) {
    boolean isName =
        before.is(".")
            || after.is(".")
            || level.listsColumns
            || BEFORE_NAME.contains(before.key)
            || !(system.mayQuoteStringsDoubly()
                || level.listsValues
                || BEFORE_VALUE.contains(before.key));
    if (isName && knownNames.size() < MOST_KNOWN_NAMES) {
      knownNames.add(token.text);
    }
    return isName || knownNames.contains(token.text);
  }

  private void follow(SqlToken before, SqlToken token, boolean isInDefinition) {
    Naming named = hasName ? naming : Naming.NOTHING;
    followName(before, token);
    Level outer = level.outer;
    if (token.is(";")) {
      level = new Level(null);
    } else if (token.is(")") && outer != null) {
      level = outer;
    } else if (token.is("(")) {
      open(before, named, isInDefinition && second.is("="));
    } else if (named == Naming.ROUTINE && naming == Naming.NOTHING) {
      level.listsArguments = true;
    } else if (!before.is(".")) {
      followClause(before, token);
    }
  }

  /** A name goes on over dots. SQL Server's {@code exec @result = name} has one more before it. */
  private void followName(SqlToken before, SqlToken token) {
    if (token.is(".") || (naming == Naming.ROUTINE && token.is("="))) {
      hasName = false;
    } else if (token.isName() && !hasName) {
      hasName = !token.is("LATERAL") || before.is(".");
    } else if (hasName || !token.is("@")) {
      naming = Naming.NOTHING;
    }
  }

  private void open(SqlToken before, Naming named, boolean isOptionsFunction) {
    Level inner = new Level(level);
    inner.isExpression = level.isExpression || before.is("CHECK");
    inner.listsColumns = named == Naming.TARGET;
    inner.listsValues = level.listsValues || before.is("IN");
    inner.listsArguments =
        level.listsArguments
            || isOptionsFunction
            || named == Naming.ROUTINE
            || (named == Naming.SOURCE && system.mayTakeWordsAsStrings());
    level = inner;
  }

  private void followClause(SqlToken before, SqlToken token) {
    if (token.is("SELECT") || token.is("DELETE")) {
      level.awaitsFrom = true;
      level.listsArguments = false;
    }
    if (SqlSummary.CLAUSES.contains(token.key) || token.is("ON")) {
      level.listsTables &= token.is("ON");
      level.listsColumns = false;
      level.listsValues = token.is("VALUES");
      level.isExpression |= token.is("SELECT") || token.is("WHERE");
      naming = Naming.NOTHING;
    } else if (token.is("FROM")
        && !before.is("DISTINCT")
        && (level.awaitsFrom || isFirst(before))) {
      level.awaitsFrom = false; // A later one is a period's, as in FOR SYSTEM_TIME FROM "2020".
      level.listsTables = true;
      expect(Naming.SOURCE);
    } else if (token.is("JOIN")
        || (token.is(",") && level.listsTables)
        || (token.is("FUNCTION") && naming == Naming.TARGET)) {
      expect(Naming.SOURCE);
    } else if (token.is("INTO")) {
      expect(Naming.TARGET);
    } else if (CALLS.contains(token.key) && (isFirst(before) || before.is("{") || before.is("="))) {
      expect(Naming.ROUTINE);
    }
  }

  private static boolean isFirst(SqlToken before) {
    return before == SqlToken.NONE || before.is(";") || before.is("BEGIN");
  }

  private void expect(Naming next) {
    naming = next;
    hasName = false;
  }
}
