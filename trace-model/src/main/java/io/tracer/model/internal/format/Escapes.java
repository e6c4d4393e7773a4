package io.tracer.model.internal.format;

/** Makes any string safe as a field of a line, reversibly. Ordinary names stay as they are. */
public final class Escapes {
  private static final String HEX = "0123456789abcdef";
  public static final int ESCAPE_LENGTH = 6;

  private Escapes() {}

  public static String escape(String text) {
    StringBuilder escaped = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (needsEscape(text, i)) {
        if (escaped == null) {
          escaped = new StringBuilder(text.length() + 16).append(text, 0, i);
        }
        for (int at = 0; at < ESCAPE_LENGTH; at++) {
          escaped.append(escapeChar(c, at));
        }
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? text : escaped.toString();
  }

  /**
   * Reverses {@link #escape}. A backslash that starts no escape is kept, as other tools mean it.
   */
  public static String unescape(String field) {
    if (field.indexOf('\\') < 0) {
      return field;
    }
    StringBuilder text = new StringBuilder(field.length());
    int i = 0;
    while (i < field.length()) {
      int escaped = escapeAt(field, i);
      text.append(escaped < 0 ? field.charAt(i) : (char) escaped);
      i += escaped < 0 ? 1 : ESCAPE_LENGTH;
    }
    return text.toString();
  }

  /** Returns one of the characters that stand for {@code c}. */
  public static char escapeChar(char c, int index) {
    return index == 0 ? '\\' : index == 1 ? 'u' : HEX.charAt((c >> (20 - 4 * index)) & 15);
  }

  public static boolean needsEscape(CharSequence text, int i) {
    char c = text.charAt(i);
    if (c == ' ') {
      return i == text.length() - 1; // Editors strip trailing spaces, so readers ignore them.
    }
    if (Character.isHighSurrogate(c)) {
      return i + 1 == text.length() || !Character.isLowSurrogate(text.charAt(i + 1));
    }
    if (Character.isLowSurrogate(c)) {
      return i == 0 || !Character.isHighSurrogate(text.charAt(i - 1));
    }
    return c == ':' || c == '\\' || Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
  }

  private static int escapeAt(String field, int i) {
    if (field.charAt(i) != '\\'
        || i + ESCAPE_LENGTH > field.length()
        || field.charAt(i + 1) != 'u') {
      return -1;
    }
    int value = 0;
    for (int at = i + 2; at < i + ESCAPE_LENGTH; at++) {
      int digit = HEX.indexOf(field.charAt(at));
      if (digit < 0) {
        return -1;
      }
      value = value * 16 + digit;
    }
    return value;
  }
}
