package io.tracer.agent.step;

import org.jspecify.annotations.Nullable;

/** What may be recorded of a URL: no user, query, fragment or parameter such as a session's id. */
final class RequestTarget {
  private static final int MOST_DIGITS_IN_WORD = 2;
  private static final int SHORTEST_TOKEN = 16;

  final String host;
  final int port;
  final String path;

  /** Takes a scheme, a host and a port, which a whole URL as the target stands in for. */
  RequestTarget(@Nullable Object[] origin, String target) {
    String scheme = origin[0] == null ? "" : origin[0].toString();
    String name = origin[1] == null ? "" : origin[1].toString();
    int number = origin[2] instanceof Integer ? (Integer) origin[2] : -1;
    int pathStart = 0;
    int schemeEnd = target.indexOf("://");
    if (schemeEnd > 0 && endOf(target, 0, "/?#") > schemeEnd) {
      pathStart = endOf(target, schemeEnd + 3, "/?#");
      if (name.isEmpty()) {
        scheme = target.substring(0, schemeEnd);
        String authority = target.substring(schemeEnd + 3, pathStart);
        name = authority.substring(authority.lastIndexOf('@') + 1);
        int colon = name.lastIndexOf(':');
        if (colon > name.lastIndexOf(']')) {
          number = portOf(name.substring(colon + 1));
          name = name.substring(0, colon);
        }
      }
    }
    host = name.isEmpty() ? "unknown" : name.replace("[", "").replace("]", "");
    port =
        number >= 0
            ? number
            : scheme.equalsIgnoreCase("https") || scheme.equalsIgnoreCase("wss") ? 443 : 80;
    path = withoutParameters(target.substring(pathStart, endOf(target, pathStart, "?#")));
  }

  /** Returns the path with {@code {id}} for each segment that looks like a number or an id. */
  String template() {
    StringBuilder template = new StringBuilder();
    for (int start = 1; start <= path.length(); ) {
      int end = endOf(path, start, "/");
      String segment = path.substring(start, end);
      template.append('/').append(isId(segment) ? "{id}" : segment);
      start = end + 1;
    }
    return template.toString();
  }

  /** Words with a digit or two stay, such as {@code v1}, {@code oauth2} and {@code base64}. */
  private static boolean isId(String segment) {
    int digits = 0;
    int inEscape = 0;
    int wordEnd = endOf(segment, 0, ".");
    boolean partIsNumber = false;
    boolean anyPartIsNumber = false;
    for (int i = 0; i < wordEnd; i++) {
      char c = segment.charAt(i);
      boolean isDigit = c >= '0' && c <= '9' && inEscape == 0;
      inEscape = c == '%' ? 2 : Math.max(0, inEscape - 1);
      digits += isDigit ? 1 : 0;
      partIsNumber =
          isDigit && (partIsNumber || i == 0 || "-_:,".indexOf(segment.charAt(i - 1)) >= 0);
      anyPartIsNumber |=
          partIsNumber && (i + 1 == wordEnd || "-_:,".indexOf(segment.charAt(i + 1)) >= 0);
    }
    return anyPartIsNumber
        || digits > MOST_DIGITS_IN_WORD
        || (digits > 1 && wordEnd >= SHORTEST_TOKEN)
        || (digits > 0 && 2 * digits >= wordEnd && Character.isUpperCase(segment.charAt(0)))
        || segment.indexOf('@') > 0
        || segment.contains("%40");
  }

  private static String withoutParameters(String path) {
    StringBuilder kept = new StringBuilder(path.startsWith("/") ? "" : "/");
    for (int start = 0; start < path.length(); ) {
      int end = endOf(path, start, ";");
      kept.append(path, start, end);
      start = endOf(path, end, "/");
    }
    return kept.toString();
  }

  private static int portOf(String digits) {
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException none) {
      return -1;
    }
  }

  private static int endOf(String text, int from, String stops) {
    int end = from;
    while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }
}
