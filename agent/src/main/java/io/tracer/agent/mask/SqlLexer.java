package io.tracer.agent.mask;

import io.tracer.agent.mask.SqlToken.Kind;
import java.util.Locale;
import java.util.Set;

/**
 * Splits a statement into tokens, and skips its comments. Databases, and the modes of one, disagree
 * on where a string or a comment ends, and a wrong guess would show a string as code. So this reads
 * only the forms on which all that may be meant agree. Anything else is {@link Kind#UNCLEAR}.
 */
final class SqlLexer {
  private static final int UNCLEAR = -1;
  private static final String SYMBOLS = "(),.;=<>!+-*/%|&^~?:@{}]";
  private static final String SPACES = " \t\r\n\f";

  /** What begins a string or a comment somewhere, so a name with it may end elsewhere. */
  private static final String[] OPENERS = {"'", "\"", "`", "[", "\\", "$", "#", "--", "/*", "//"};

  private static final Set<String> STRING_PREFIXES = SqlToken.keys("N X B E");
  private static final String UUID_SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

  private final String sql;
  private final DatabaseSystem system;
  private final int lastReturn;
  private int position;
  private boolean hasSkipped;
  private SqlToken last = SqlToken.NONE;

  SqlLexer(String sql, DatabaseSystem system) {
    this.sql = sql;
    this.system = system;
    this.lastReturn = sql.lastIndexOf('\r');
  }

  static boolean isInWord(char c) {
    return c == '_' || c == '$' || c == '#' || Character.isLetterOrDigit(c);
  }

  /** Repeats the token that is the end, or is unclear. */
  SqlToken next() {
    hasSkipped = false;
    for (int end; position != UNCLEAR && (end = endOfSpaceOrComment(position)) != position; ) {
      hasSkipped = true;
      position = end;
    }
    last =
        position == UNCLEAR
            ? token(Kind.UNCLEAR, UNCLEAR)
            : position == sql.length() ? SqlToken.NONE : read(position);
    return last;
  }

  private SqlToken read(int at) {
    char c = sql.charAt(at);
    if (isUuid(at)) { // Cassandra needs no quotes around one.
      return token(Kind.NUMBER, at + UUID_SHAPE.length());
    } else if (isDigit(at) || (c == '.' && isDigit(at + 1))) {
      return token(Kind.NUMBER, endOfNumber(at));
    } else if (c == '\'') {
      return quoted(Kind.STRING, endOfString(at));
    } else if (c == '"' || c == '`' || (c == '[' && system.bracketsNames())) {
      return quoted(Kind.QUOTED_NAME, endOfName(at));
    } else if (c == '$') {
      return dollar(at);
    } else if (isInName(c)) {
      return word(at);
    }
    return token(Kind.SYMBOL, isSymbol(c, at) ? at + 1 : UNCLEAR);
  }

  private SqlToken token(Kind kind, int end) {
    boolean hasText = kind == Kind.WORD || kind == Kind.QUOTED_NAME || kind == Kind.SYMBOL;
    String text = end != UNCLEAR && hasText ? sql.substring(position, end) : "";
    position = end;
    return new SqlToken(end == UNCLEAR ? Kind.UNCLEAR : kind, text, hasSkipped);
  }

  /** A word that touches a quote is the sign of a stray one, as in {@code 'O'Hara'}. */
  private SqlToken quoted(Kind kind, int end) {
    return token(kind, end != UNCLEAR && isInName(charAt(end)) ? UNCLEAR : end);
  }

  private boolean isSymbol(char c, int at) {
    if (c == '[') { // An index or an array, unless it holds what could be a name with a quote.
      int end = sql.indexOf(']', at);
      return !system.mayBracketNames() || (end > 0 && !hasOpener(at + 1, end));
    } else if (c == '#') { // PostgreSQL's operators for JSON.
      return system == DatabaseSystem.POSTGRESQL && isOneOf(at + 1, ">-");
    }
    return SYMBOLS.indexOf(c) >= 0
        && (!sql.startsWith("//", at) || system == DatabaseSystem.DUCKDB);
  }

  private SqlToken word(int at) {
    int end = endOfWord(at);
    if (!isOneOf(end, "'\"`")) {
      int dollar = sql.substring(at, end).indexOf('$');
      boolean mayHoldTag = dollar >= 0 && sql.lastIndexOf('$', end - 1) > at + dollar;
      return token(Kind.WORD, mayHoldTag ? UNCLEAR : end);
    }
    String prefix = sql.substring(at, end).toUpperCase(Locale.ROOT);
    int stringEnd = UNCLEAR;
    if (charAt(end) != '\'') {
      return token(Kind.UNCLEAR, UNCLEAR);
    } else if (prefix.equals("E")) {
      stringEnd = endOfQuoted(end, '\'', true, system == DatabaseSystem.POSTGRESQL);
    } else if (STRING_PREFIXES.contains(prefix) || (system.isMySql() && prefix.startsWith("_"))) {
      stringEnd = endOfString(end);
    } else if (system == DatabaseSystem.ORACLE && (prefix.equals("Q") || prefix.equals("NQ"))) {
      stringEnd = endOfOracleString(end);
    }
    return quoted(Kind.STRING, stringEnd);
  }

  /** A parameter such as {@code $1}, an amount of money, or a string between two tags. */
  private SqlToken dollar(int at) {
    boolean isLikePostgres = system == DatabaseSystem.POSTGRESQL || system == DatabaseSystem.DUCKDB;
    if (isDigit(at + 1)) {
      int end = endOfNumber(at + 1);
      boolean isParameter = system != DatabaseSystem.SQL_SERVER && system != DatabaseSystem.OTHER;
      return token(isParameter && end - at <= 6 ? Kind.SYMBOL : Kind.NUMBER, end);
    }
    int tagEnd = at + 1;
    while (isLikePostgres && isInName(charAt(tagEnd)) && charAt(tagEnd) != '$') {
      tagEnd++;
    }
    if (charAt(tagEnd) != '$' || !(isLikePostgres || system == DatabaseSystem.H2)) {
      return token(Kind.UNCLEAR, UNCLEAR);
    }
    String tag = sql.substring(at, tagEnd + 1);
    int closing = sql.indexOf(tag, tagEnd + 1);
    return quoted(Kind.STRING, closing < 0 ? UNCLEAR : closing + tag.length());
  }

  /** Returns its argument if there is neither. */
  private int endOfSpaceOrComment(int at) {
    if (isOneOf(at, SPACES)) {
      return at + 1;
    } else if (sql.startsWith("--", at)) {
      boolean hasSpace = at + 2 == sql.length() || isOneOf(at + 2, SPACES);
      return hasSpace || !system.mayNeedSpaceInComment() ? endOfLine(at) : UNCLEAR;
    } else if ((system.isMySql() && charAt(at) == '#')
        || (system == DatabaseSystem.H2 && sql.startsWith("//", at))) {
      return endOfLine(at);
    }
    return sql.startsWith("/*", at) ? endOfBlockComment(at) : at;
  }

  /** Some databases end a line at a lone carriage return or another break, and some do not. */
  private int endOfLine(int at) {
    int end = at;
    for (char c; end < sql.length() && (c = sql.charAt(end)) != '\n'; end++) {
      boolean mayBreak = Character.isISOControl(c) || c == '\u2028' || c == '\u2029';
      if (mayBreak && c != '\t' && !sql.startsWith("\r\n", end)) {
        return UNCLEAR;
      }
    }
    // HSQLDB reads on to the next carriage return if there is any, even past a line feed.
    boolean mayReadOn = system == DatabaseSystem.HSQLDB || system == DatabaseSystem.OTHER;
    return mayReadOn && end < lastReturn && charAt(end - 1) != '\r' ? UNCLEAR : end;
  }

  /** Only some nest comments. MySQL reads code, and so strings, in hints and after {@code !}. */
  private int endOfBlockComment(int at) {
    int end = sql.indexOf("*/", at + 2);
    if (end < 0 || sql.substring(at + 2, end + 1).contains("/*")) {
      return UNCLEAR;
    }
    boolean mayBeCode = isOneOf(at + 2, "+!") || sql.startsWith("M!", at + 2);
    return mayBeCode && hasOpener(at + 2, end) ? UNCLEAR : end + 2;
  }

  private int endOfString(int at) {
    // Hibernate writes this. If the backslash escaped, it would be more than the one character.
    if (last.is("ESCAPE") && sql.startsWith("'\\'", at) && charAt(at + 3) != '\'') {
      return at + 3;
    }
    return endOfQuoted(at, '\'', system.mayEscapeWithBackslash(), false);
  }

  private int endOfName(int at) {
    char opening = sql.charAt(at);
    int end = endOfQuoted(at, opening == '[' ? ']' : opening, true, false);
    boolean isQuoteForSure =
        opening == '"' || (opening == '`' ? system.isMySql() : system == DatabaseSystem.SQL_SERVER);
    // SQLite has no way to put a bracket into a name.
    return end == UNCLEAR
            || (!isQuoteForSure && (hasOpener(at + 1, end - 1) || sql.indexOf(']', at) == end - 2))
        ? UNCLEAR
        : end;
  }

  private int endOfQuoted(int at, char quote, boolean mayEscape, boolean doesEscape) {
    if (system == DatabaseSystem.OTHER && charAt(at + 1) == quote && charAt(at + 2) == quote) {
      return UNCLEAR; // BigQuery's strings in three quotes.
    }
    for (int i = at + 1; i < sql.length(); i++) {
      char c = sql.charAt(i);
      boolean quoteFollows = charAt(i + 1) == quote;
      if (c == '\\' && mayEscape && (quoteFollows || charAt(i + 1) == '\\')) {
        if (quoteFollows && !doesEscape) {
          return UNCLEAR;
        }
        i++;
      } else if (c == quote && quoteFollows) {
        i++;
      } else if (c == quote) {
        return i + 1;
      }
    }
    return UNCLEAR;
  }

  private int endOfOracleString(int quote) {
    char opening = charAt(quote + 1);
    int pair = "[{(<".indexOf(opening);
    int closing = sql.indexOf((pair < 0 ? opening : "]})>".charAt(pair)) + "'", quote + 2);
    return closing < 0 || opening > '~' ? UNCLEAR : closing + 2;
  }

  private int endOfNumber(int at) {
    int end = at;
    while (Character.isLetterOrDigit(charAt(end))
        || isOneOf(end, "._")
        || (isOneOf(end, "+-") && isOneOf(end - 1, "eE") && isDigit(end + 1))) {
      end++;
    }
    return isInName(charAt(end)) ? UNCLEAR : end;
  }

  private int endOfWord(int at) {
    int end = at;
    while (isInName(charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean hasOpener(int from, int to) {
    String content = sql.substring(from, to);
    for (String opener : OPENERS) {
      if (content.contains(opener)) {
        return true;
      }
    }
    return false;
  }

  private boolean isUuid(int at) {
    for (int i = UUID_SHAPE.length() - 1; i >= 0; i--) {
      char c = charAt(at + i);
      if (UUID_SHAPE.charAt(i) == '-' ? c != '-' : Character.digit(c, 16) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isInName(char c) {
    return isInWord(c) && (c != '#' || system.allowsHashInNames());
  }

  private boolean isDigit(int at) {
    return charAt(at) >= '0' && charAt(at) <= '9';
  }

  private boolean isOneOf(int at, String characters) {
    return characters.indexOf(charAt(at)) >= 0;
  }

  /** Returns 0 past the end. */
  private char charAt(int at) {
    return at < sql.length() ? sql.charAt(at) : 0;
  }
}
