package io.tracer.converter.log;

/** Names a method as people do, such as {@code Cart.add}. */
public final class ShortNames {
  private ShortNames() {}

  /** Takes a {@link Method#label}. That of a step stays as it is. */
  public static String ofMethod(String label) {
    int open = label.endsWith(")") ? label.lastIndexOf('(') : -1;
    String name = open < 0 ? label : label.substring(0, open);
    int space = name.indexOf(' ');
    int method = name.lastIndexOf('.');
    // A test's name may have spaces, as in Kotlin, but no class has one.
    return method < 0 || (space >= 0 && space < method)
        ? label
        : name.substring(name.lastIndexOf('.', method - 1) + 1);
  }

  /** Takes the id as its name if it has none. */
  public static String ofThread(long id, String name) {
    return "thread " + id + (name.equals(Long.toString(id)) ? "" : " (" + name + ")");
  }
}
