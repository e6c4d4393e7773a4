package io.tracer.converter.log;

import java.util.regex.Pattern;

/** Names a method as people do, such as {@code Cart.add}. */
public final class ShortNames {
  private static final Pattern METHOD =
      Pattern.compile("(?:[^ .(]*\\.)*([^ .(]*\\.[^.(]*)(?:\\(.*\\))?");

  private ShortNames() {}

  /** Takes a {@link Method#label}. That of a step stays as it is. */
  public static String ofMethod(String label) {
    return METHOD.matcher(label).matches() ? METHOD.matcher(label).replaceFirst("$1") : label;
  }

  /** Takes the id as its name if it has none. */
  public static String ofThread(long id, String name) {
    return "thread " + id + (name.equals(Long.toString(id)) ? "" : " (" + name + ")");
  }
}
