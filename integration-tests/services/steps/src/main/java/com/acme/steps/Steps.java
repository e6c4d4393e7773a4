package com.acme.steps;

/** What each request does. Its number shows in which case a step belongs. */
public final class Steps {
  private Steps() {}

  public static String check(String n) {
    return n;
  }

  public static String reserve(String n) {
    return n;
  }

  public static String confirm(String n) {
    if (n.equals("bad")) {
      throw new IllegalStateException("no such order");
    }
    return n;
  }

  public static void filter(String path) {}

  public static void apologize() {}
}
