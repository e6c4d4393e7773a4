package io.tracer.model.internal.facts;

import java.util.ArrayList;
import java.util.List;

/** A key and a value that a hook has given a call. */
public final class CallAttribute {
  /** How a trace spells the two types. */
  public static final String TEXT = "text";

  public static final String NUMBER = "number";

  public final String key;
  public final String value;

  /** Whether the value is a whole number that fits a {@code long}. */
  public final boolean isNumber;

  public CallAttribute(String key, String value, boolean isNumber) {
    this.key = key;
    this.value = value;
    this.isNumber = isNumber;
  }

  /**
   * Accepts words joined by dots, as in {@code http.route}. No key of the outputs' own has a dot,
   * so none can be overwritten, and no format needs to escape a key.
   */
  public static boolean isKey(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!isLetter && (i == 0 || !((c >= '0' && c <= '9') || c == '_' || c == '.'))) {
        return false;
      }
    }
    return text.indexOf('.') > 0;
  }

  /** Returns both lists as one, in which a later value replaces an earlier one of the same key. */
  public static List<CallAttribute> merged(List<CallAttribute> earlier, List<CallAttribute> later) {
    if (later.isEmpty() || earlier.isEmpty()) {
      return later.isEmpty() ? earlier : later;
    }
    List<CallAttribute> all = new ArrayList<>(earlier);
    for (CallAttribute attribute : later) {
      all.removeIf(other -> other.key.equals(attribute.key));
      all.add(attribute);
    }
    return all;
  }

  /** Returns the value that has this key, or else the given one. */
  public static String valueIn(List<CallAttribute> attributes, String key, String ifNone) {
    for (CallAttribute attribute : attributes) {
      if (attribute.key.equals(key)) {
        return attribute.value;
      }
    }
    return ifNone;
  }
}
