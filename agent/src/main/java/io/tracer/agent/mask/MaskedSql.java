package io.tracer.agent.mask;

import org.jspecify.annotations.Nullable;

/**
 * Collects a statement's masked tokens. A list after {@code IN} shrinks to one element, and so do
 * like rows after {@code VALUES}, or each length would be a statement of its own.
 */
final class MaskedSql {
  private final StringBuilder text = new StringBuilder();
  private Level level = new Level(null, 0, false);
  private boolean followsIn;

  /** Where the first string stands, or -1. */
  private int firstString = -1;

  /** The statement itself, or what stands in one pair of parentheses. */
  private static final class Level {
    final @Nullable Level outer;
    final int start;

    /** Whether it is a list whose elements so far are all values. */
    boolean isValueList;

    /** Where its first element ends, once there is a second. */
    int firstEnd = -1;

    /** The last row after VALUES, empty before the first, and null elsewhere. */
    @Nullable String lastRow;

    int lastRowEnd;

    Level(@Nullable Level outer, int start, boolean isValueList) {
      this.outer = outer;
      this.start = start;
      this.isValueList = isValueList;
    }
  }

  void space() {
    if (text.length() > 0 && text.charAt(text.length() - 1) != ' ') {
      text.append(' ');
    }
  }

  void add(SqlToken token) {
    if (token.kind == SqlToken.Kind.WORD) {
      addWord(token.text, token.key);
    } else {
      addOther(token.text);
    }
  }

  void addValue() {
    addOther("?");
  }

  void addString() {
    firstString = firstString < 0 ? text.length() : firstString;
    addValue();
  }

  /** A quote that went wrong later may have turned every string so far inside out. */
  String beforeFirstString() {
    return firstString < 0 ? toString() : text.substring(0, firstString).trim();
  }

  private void addWord(String word, String upperCase) {
    boolean isPartOfValue =
        upperCase.equals("NULL") || (text.length() > 0 && text.charAt(text.length() - 1) == ':');
    for (Level open = level; open != null && !isPartOfValue; open = open.outer) {
      open.isValueList = false;
    }
    text.append(word);
    followsIn = upperCase.equals("IN");
    level.lastRow = upperCase.equals("VALUES") ? "" : null;
  }

  private void addOther(String token) {
    Level outer = level.outer;
    if (token.equals("(")) {
      level = new Level(level, text.length(), followsIn);
      text.append('(');
    } else if (token.equals(")") && outer != null) {
      close(outer);
    } else {
      if (token.equals(",") && level.firstEnd < 0) {
        level.firstEnd = text.length();
      }
      level.isValueList &= token.length() == 1 || token.startsWith("$");
      text.append(token);
    }
    followsIn = false;
  }

  private void close(Level outer) {
    if (level.isValueList && level.firstEnd >= 0) {
      shorten(level.firstEnd);
    }
    text.append(')');
    if (outer.lastRow != null) {
      String row = text.substring(level.start);
      if (row.equals(outer.lastRow)) {
        shorten(outer.lastRowEnd);
      }
      outer.lastRow = row;
      outer.lastRowEnd = text.length();
    }
    level = outer;
  }

  private void shorten(int length) {
    text.setLength(length);
    firstString = Math.min(firstString, length);
  }

  @Override
  public String toString() {
    return text.toString().trim();
  }
}
