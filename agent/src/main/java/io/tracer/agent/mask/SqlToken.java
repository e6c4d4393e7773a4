package io.tracer.agent.mask;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** One token of a statement. That of a literal does not hold its text. */
final class SqlToken {
  enum Kind {
    WORD,
    /** In double quotes, backticks or brackets. Some databases take that for a string. */
    QUOTED_NAME,
    STRING,
    NUMBER,
    /** A sign, or a parameter such as {@code $1}. */
    SYMBOL,
    /** From here on, nobody can be sure how the database reads the statement. */
    UNCLEAR,
    END
  }

  static final SqlToken NONE = new SqlToken(Kind.END, "", false);

  final Kind kind;
  final String text;

  /** A word in upper case, a symbol as it is, and empty for the others. */
  final String key;

  final boolean followsSpace;

  SqlToken(Kind kind, String text, boolean followsSpace) {
    this.kind = kind;
    this.text = text;
    this.key = kind == Kind.WORD ? text.toUpperCase(Locale.ROOT) : kind == Kind.SYMBOL ? text : "";
    this.followsSpace = followsSpace;
  }

  /** Takes keys with a space between each two. */
  static Set<String> keys(String keys) {
    return new HashSet<>(Arrays.asList(keys.split(" ", -1)));
  }

  boolean is(String other) {
    return key.equals(other);
  }

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }
}
