package io.tracer.agent.mask;

/** Servers and applications name threads after the work at hand, such as a request's URL. */
public final class ThreadNames {
  /** Pools count their threads, and servers add a port. */
  private static final int MOST_DIGITS = 5;

  private ThreadNames() {}

  /**
   * Returns the name up to its first path or URL, as {@code dw-21 - GET} of Dropwizard's. What
   * follows a path may be the user, as it is in Jenkins and Jira.
   */
  public static String beforePath(String name) {
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      String rest = name.substring(slash + 1, RequestTarget.endOf(name, slash, " "));
      char before = slash == 0 ? ' ' : name.charAt(slash - 1);
      // A slash between plain words, as in "I/O dispatcher", begins none.
      boolean beginsPath =
          Character.isLetterOrDigit(before)
              ? !rest.equals(beforeFirstId(rest, MOST_DIGITS))
              : before != '<' && !rest.isEmpty();
      if (beginsPath) {
        int end = name.startsWith("://", slash - 1) ? name.lastIndexOf(' ', slash) + 1 : slash;
        return name.substring(0, end).trim();
      }
    }
    return name;
  }

  /**
   * For a thread that a request starts: keeps only plain words, and the numbers by which libraries
   * count their threads. Own code is as likely to name a thread after an order's number.
   */
  public static String plainWordsOf(String name, boolean runsOwnCode) {
    String cut = beforePath(name);
    int mostDigits = runsOwnCode && !name.startsWith("Thread-") ? 0 : MOST_DIGITS;
    StringBuilder kept = new StringBuilder();
    for (int at = 0, end; at < cut.length(); at = end + 1) {
      end = RequestTarget.endOf(cut, at, " ");
      kept.append(at == 0 ? "" : " ").append(beforeFirstId(cut.substring(at, end), mostDigits));
    }
    return kept.toString();
  }

  /** A token may have hyphens too, so nothing stays after the first part that is no word. */
  private static String beforeFirstId(String text, int mostDigits) {
    for (int at = 0, end; at < text.length(); at = end + 1) {
      end = RequestTarget.endOf(text, at, "-_.:#|()[]/");
      int digits = end;
      while (digits > at && text.charAt(digits - 1) >= '0' && text.charAt(digits - 1) <= '9') {
        digits--;
      }
      String word = text.substring(at, digits);
      if (end - digits > mostDigits || !(isAcronym(word) || PlainWords.arePlain(word))) {
        return text.substring(0, at) + RequestTarget.MASK;
      }
    }
    return text;
  }

  private static boolean isAcronym(String word) {
    boolean isAcronym = word.length() <= 3;
    for (int i = 0; i < word.length(); i++) {
      isAcronym &= word.charAt(i) >= 'A' && word.charAt(i) <= 'Z';
    }
    return isAcronym;
  }
}
