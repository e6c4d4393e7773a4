package io.tracer.model.internal.text;

/** Cuts users' text. */
public final class Texts {
  private Texts() {}

  /**
   * Returns the first chars of a longer text: one fewer where that keeps a surrogate pair whole.
   */
  public static String beginning(String text, int length) {
    boolean splitsPair = Character.isHighSurrogate(text.charAt(length - 1));
    return text.substring(0, splitsPair ? length - 1 : length);
  }

  /** Returns the text if it fits, and else its beginning and an ellipsis. */
  public static String clip(String text, int length) {
    return text.length() <= length ? text : beginning(text, length) + "…";
  }
}
