package io.tracer.agent.step;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Takes the literals and comments out of a statement. Dialects, and modes of one database, disagree
 * on where a string or a comment ends. Wherever they might, all the rest becomes one {@code ?}.
 */
final class SqlMasker {
  private static final int UNSURE = -1;
  private static final List<String> BEFORE_NAMES =
      Arrays.asList("FROM", "JOIN", "INTO", "UPDATE", "TABLE");
  private static final List<String> STRING_PREFIXES =
      Arrays.asList("N", "X", "B", "E", "R", "Q", "NQ");

  private final String sql;
  private final DatabaseSystem system;
  private final MaskedSql out = new MaskedSql();

  /** In upper case, or empty if the last token was no word. */
  private String lastWord = "";

  private boolean hasQuoted;

  private SqlMasker(String sql, DatabaseSystem system) {
    this.sql = sql;
    this.system = system;
  }

  static String mask(String sql, DatabaseSystem system) {
    SqlMasker masker = new SqlMasker(sql, system);
    int at = 0;
    while (at != UNSURE && at < sql.length()) {
      at = masker.token(at);
    }
    if (at == UNSURE) {
      masker.out.add("?");
    }
    return masker.out.toString();
  }

  /** Returns where the next token begins. */
  private int token(int at) {
    char c = sql.charAt(at);
    if (c <= ' ' || Character.isWhitespace(c)) {
      out.space();
      return at + 1;
    }
    if (sql.startsWith("--", at)
        || sql.startsWith("//", at)
        || (c == '#' && system.hashBeginsComment())) {
      out.space();
      int end = sql.indexOf('\n', at);
      return end < 0 ? sql.length() : end;
    }
    if (sql.startsWith("/*", at)) {
      out.space();
      int end = sql.indexOf("*/", at + 2);
      int nested = sql.indexOf("/*", at + 2);
      return end < 0 || (nested >= 0 && nested < end) ? UNSURE : end + 2;
    }
    String before = lastWord;
    lastWord = "";
    if (isDigit(at) || (c == '.' && isDigit(at + 1))) {
      return literal(endOfNumber(at));
    }
    return isInWord(c) && c != '$' ? word(at, before) : symbol(c, at, before);
  }

  private int symbol(char c, int at, String before) {
    switch (c) {
      case '\'':
        // Hibernate writes this, and only where a backslash is a plain character.
        return literal(
            before.equals("ESCAPE")
                    && sql.startsWith("'\\'", at)
                    && system.doubleQuotesOnlyNames
                    && !sql.startsWith("'", at + 3)
                ? at + 3
                : endOfQuoted(at, '\'', false));
      case '"':
        int end = endOfQuoted(at, '"', false);
        boolean isName =
            !before.equals("PASSWORD")
                && (system.doubleQuotesOnlyNames
                    || BEFORE_NAMES.contains(before)
                    || sql.startsWith(".", at - 1)
                    || sql.startsWith(".", end));
        return isName ? copy(at, end) : literal(end);
      case '`':
        return copy(at, endOfQuoted(at, '`', false));
      case '[':
        return system.bracketsNames() ? copy(at, endOfQuoted(at, ']', false)) : bracket(at);
      case '$':
        return dollar(at);
      case '#':
        return system == DatabaseSystem.OTHER ? UNSURE : copy(at, at + 1);
      default:
        return copy(at, at + 1);
    }
  }

  private int word(int at, String before) {
    int end = endOfWord(at);
    String word = sql.substring(at, end).toUpperCase(Locale.ROOT);
    if (sql.startsWith("'", end) && (STRING_PREFIXES.contains(word) || word.startsWith("_"))) {
      return literal(
          word.endsWith("Q")
              ? endOfOracleString(end)
              : endOfQuoted(end, '\'', word.equals("E") && system == DatabaseSystem.POSTGRESQL));
    }
    if ((word.equals("TRUE") || word.equals("FALSE"))
        && !before.equals("IS")
        && !before.equals("NOT")) {
      return literal(end);
    }
    lastWord = word;
    out.addWord(sql.substring(at, end), word);
    if (word.equals("BY") && before.equals("IDENTIFIED")) {
      out.space();
      return UNSURE; // Such a password needs no quotes.
    }
    return end;
  }

  /** It begins an index or an array, unless the database is one that puts names in brackets. */
  private int bracket(int at) {
    for (int i = at;
        system == DatabaseSystem.OTHER && i < sql.length() && sql.charAt(i) != ']';
        i++) {
      if ("'\"`-/$".indexOf(sql.charAt(i)) >= 0) {
        return UNSURE;
      }
    }
    return copy(at, at + 1);
  }

  /** Either a parameter such as {@code $1}, or a string between two tags such as {@code $a$}. */
  private int dollar(int at) {
    int tagEnd = at + 1;
    while (tagEnd < sql.length() && isInWord(sql.charAt(tagEnd)) && sql.charAt(tagEnd) != '$') {
      tagEnd++;
    }
    if (isDigit(at + 1) || !sql.startsWith("$", tagEnd)) {
      return system == DatabaseSystem.SQL_SERVER && isDigit(at + 1)
          ? literal(endOfNumber(at + 1))
          : copy(at, tagEnd);
    }
    String tag = sql.substring(at, tagEnd + 1);
    int closing = sql.indexOf(tag, tagEnd + 1);
    return literal(closing < 0 ? UNSURE : closing + tag.length());
  }

  private int endOfOracleString(int quote) {
    if (system != DatabaseSystem.ORACLE || quote + 1 == sql.length()) {
      return UNSURE;
    }
    char opening = sql.charAt(quote + 1);
    int pair = "[{(<".indexOf(opening);
    int closing = sql.indexOf((pair < 0 ? opening : "]})>".charAt(pair)) + "'", quote + 2);
    return closing < 0 ? UNSURE : closing + 2;
  }

  private int endOfQuoted(int at, char quote, boolean backslashEscapes) {
    if (!hasQuoted) {
      hasQuoted = true;
      out.mark();
    }
    for (int i = at + 1; i < sql.length(); i++) {
      char c = sql.charAt(i);
      boolean quoteFollows = i + 1 < sql.length() && sql.charAt(i + 1) == quote;
      if (c == '\\' && quoteFollows && !backslashEscapes) {
        return UNSURE;
      } else if ((c == '\\' && (backslashEscapes || sql.startsWith("\\", i + 1)))
          || (c == quote && quoteFollows)) {
        i++;
      } else if (c == quote) {
        return i + 1;
      }
    }
    // A quote too many: any string so far may have been taken inside out.
    out.backToMark();
    return UNSURE;
  }

  private int endOfNumber(int at) {
    int end = at;
    while (end < sql.length()
        && (isInWord(sql.charAt(end))
            || sql.charAt(end) == '.'
            || ("+-".indexOf(sql.charAt(end)) >= 0
                && "eE".indexOf(sql.charAt(end - 1)) >= 0
                && isDigit(end + 1)))) {
      end++;
    }
    return end;
  }

  private int endOfWord(int at) {
    int end = at;
    while (end < sql.length() && isInWord(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  private int literal(int end) {
    if (end != UNSURE) {
      out.add("?");
    }
    return end;
  }

  private int copy(int at, int end) {
    if (end != UNSURE) {
      out.add(sql.substring(at, end));
    }
    return end;
  }

  private boolean isDigit(int at) {
    return at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9';
  }

  static boolean isInWord(char c) {
    return c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }
}
