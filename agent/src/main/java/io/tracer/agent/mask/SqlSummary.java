package io.tracer.agent.mask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The operation of a masked statement and the tables that it names, found without a grammar. */
public final class SqlSummary {
  private static final int MAX_TOKENS = 20_000;
  private static final int MAX_TABLES = 10;
  private static final List<String> QUERIES =
      Arrays.asList("SELECT", "INSERT", "UPDATE", "DELETE", "MERGE");
  private static final List<String> CALLS = Arrays.asList("CALL", "EXEC", "EXECUTE");
  private static final List<String> DEFINITIONS =
      Arrays.asList("CREATE", "ALTER", "DROP", "TRUNCATE");
  private static final Set<String> DEFINED =
      SqlToken.keys(
          "TABLE INDEX VIEW SEQUENCE SCHEMA FUNCTION PROCEDURE TRIGGER DATABASE USER ROLE LOGIN"
              + " SECRET SESSION SYSTEM");
  private static final List<String> FILLERS =
      Arrays.asList("IF", "NOT", "EXISTS", "ONLY", "LATERAL", "IGNORE", "LOW_PRIORITY");
  static final Set<String> CLAUSES =
      SqlToken.keys(
          "WHERE GROUP ORDER HAVING LIMIT FETCH OFFSET UNION SET FOR WINDOW RETURNING SELECT VALUES");

  private final List<String> tokens = new ArrayList<>();
  private final List<String> tables = new ArrayList<>();
  private String operation = "SQL";
  private String mainTable = "";

  SqlSummary(String masked) {
    split(masked);
    int first = 0;
    while (first < tokens.size() && !isWord(first)) {
      first++;
    }
    if (first < tokens.size()) {
      operation = word(first);
    }
    if (CALLS.contains(operation)) {
      addTable(first + 1, true);
    } else if (DEFINITIONS.contains(operation)) {
      readDefinition(first + 1);
    } else {
      readQuery(first);
    }
  }

  /** Returns text such as {@code SELECT owners}. */
  public String name() {
    return (operation
            + " "
            + (mainTable.isEmpty() && !tables.isEmpty() ? tables.get(0) : mainTable))
        .trim();
  }

  /** Returns text such as {@code SELECT owners pets}. */
  public String withAllTables() {
    return (operation + " " + String.join(" ", tables)).trim();
  }

  private void readDefinition(int from) {
    for (int i = from; i < from + 4; i++) {
      if (DEFINED.contains(word(i))) {
        operation += " " + word(i);
        addTable(i + 1, true);
        return;
      }
    }
    if (operation.equals("TRUNCATE")) {
      addTable(from, true);
    }
  }

  private void readQuery(int first) {
    List<String> subqueryNames = new ArrayList<>();
    // By depth of parentheses. A FROM without a query before it is a function's, as in EXTRACT.
    BitSet hasQuery = new BitSet();
    BitSet listsTables = new BitSet();
    int depth = 0;
    for (int i = first; i < tokens.size(); i++) {
      String word = word(i);
      if (word.equals("(") || word.equals(")")) {
        hasQuery.clear(depth + 1);
        listsTables.clear(depth + 1);
        depth = Math.max(0, depth + (word.equals("(") ? 1 : -1));
      } else if (operation.equals("WITH") && depth == 0 && QUERIES.contains(word)) {
        operation = word;
      } else if (operation.equals("WITH") && depth == 0 && isWord(i)) {
        subqueryNames.add(word);
      }
      if (word.equals("SELECT") || word.equals("DELETE") || word.equals("UPDATE")) {
        hasQuery.set(depth);
      }
      boolean isFrom =
          word.equals("FROM") && hasQuery.get(depth) && !word(i - 1).equals("DISTINCT");
      listsTables.set(depth, isFrom || (listsTables.get(depth) && !CLAUSES.contains(word)));
      boolean nameFollows =
          isFrom
              || word.equals("JOIN")
              || (word.equals("INTO") && !operation.equals("SELECT"))
              || (word.equals("UPDATE")
                  && (i == first || word(i - 1).equals(")") || word(i - 1).equals(";")))
              || (word.equals(",") && listsTables.get(depth));
      if (nameFollows && !subqueryNames.contains(word(i + 1))) {
        addTable(i + 1, depth == 0);
      }
    }
  }

  private void addTable(int from, boolean isOutermost) {
    int at = from;
    while (FILLERS.contains(word(at)) || word(at).equals("OR")) {
      at += word(at).equals("OR") ? 2 : 1; // As in SQLite's UPDATE OR REPLACE.
    }
    StringBuilder name = new StringBuilder();
    for (; isName(at); at += 2) {
      String token = tokens.get(at);
      name.append(name.length() == 0 ? "" : ".")
          .append(isWord(at) ? token : token.substring(1, token.length() - 1));
      if (!word(at + 1).equals(".")) {
        break;
      }
    }
    if (name.length() > 0
        && !CLAUSES.contains(word(at))
        && !tables.contains(name.toString())
        && tables.size() < MAX_TABLES) {
      tables.add(name.toString());
    }
    if (isOutermost && mainTable.isEmpty() && tables.contains(name.toString())) {
      mainTable = name.toString();
    }
  }

  private String word(int at) {
    return at >= 0 && at < tokens.size() ? tokens.get(at).toUpperCase(Locale.ROOT) : "";
  }

  private boolean isWord(int at) {
    return at < tokens.size() && SqlLexer.isInWord(tokens.get(at).charAt(0));
  }

  private boolean isName(int at) {
    return isWord(at) || (at < tokens.size() && tokens.get(at).length() > 2);
  }

  private void split(String masked) {
    for (int at = 0, end; at < masked.length() && tokens.size() < MAX_TOKENS; at = end) {
      char c = masked.charAt(at);
      end = at + 1;
      if (c == '"' || c == '`' || c == '[') {
        end = Math.max(end, masked.indexOf(c == '[' ? ']' : c, end) + 1);
      }
      while (SqlLexer.isInWord(c)
          && end < masked.length()
          && SqlLexer.isInWord(masked.charAt(end))) {
        end++;
      }
      if (c != ' ') {
        tokens.add(masked.substring(at, end));
      }
    }
  }
}
